#pragma once

#include <optional>
#include <string>
#include <vector>

#include "input/instance/context.hpp"
#include "input/instance/history_spec.hpp"

namespace milkrun::input {

/// One number, or one for each period.
using Numbers = Given<std::vector<double>>;

/// A demand or supply as the user described it, perhaps only in part.
struct QuantitySpec {
  Place place = {};
  std::optional<Family> family = {};
  std::optional<Numbers> mean = {};
  std::optional<Numbers> sd = {};
  std::optional<Numbers> cv = {};  ///< The deviation as a share of the mean.
  std::optional<Numbers> values = {};
  std::vector<QuantitySpec> by_period = {};
  std::optional<HistorySpec> history = {};

  /// Whether it says how much there is, and not only how that varies.
  [[nodiscard]] bool has_level() const { return mean || values || !by_period.empty() || history; }
  /// Takes what it lacks from `defaults`.
  void fill_from(const QuantitySpec& defaults);
};

/// Reads the keys of keys::quantity() from an object whose keys the caller has checked.
QuantitySpec read_quantity(const Field& field);

/// The distributions that a description stands for. `path` is the validator's name for them.
PerPeriod<Distribution> resolve_quantity(const QuantitySpec& spec, const std::string& path, Context& context);

}  // namespace milkrun::input
