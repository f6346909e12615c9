#pragma once

#include <optional>

#include "milkrun/instance.hpp"

namespace milkrun {

/// What a change does to a random quantity.
enum class Aspect {
  level,  ///< The mean, and the deviation in proportion.
  mean,   ///< The mean alone.
  sd,     ///< The deviation alone.
};

/// A new value or a multiplier, for a field of any of the instance's types. A field that differs by period
/// keeps its pattern: a new value becomes its average. Throws an InputError if a field cannot take it.
struct InputChange {
  double value = 0;
  bool scale = false;

  void apply(double& field) const;
  void apply(int& field) const;
  void apply(PerPeriod<double>& field) const;
  void apply(PerPeriod<Distribution>& demand, Aspect aspect) const;
  void apply(Supply& supply, Aspect aspect) const;

  /// That between every two customers. A new value replaces their own loadings.
  void apply_to_correlation(InstanceData& data) const;

  /// A multiplier leaves a field that is not set as it is.
  template <class Number>
  void apply(std::optional<Number>& field) const {
    if (field || !scale) apply(field ? *field : field.emplace());
  }
};

}  // namespace milkrun
