#pragma once

#include <vector>

namespace milkrun {

enum class Family { normal, gamma, lognormal, empirical };

/// The random quantity demanded or supplied in one period. A deviation of 0 makes it a constant.
struct Distribution {
  Family family = Family::normal;
  double mean = 0;  ///< Of the quantity itself, for a lognormal too.
  double sd = 0;
  std::vector<double> values = {};  ///< Empirical only: equally likely outcomes, in ascending order.

  static Distribution normal(double mean, double sd) { return {Family::normal, mean, sd}; }
  static Distribution gamma(double mean, double sd) { return {Family::gamma, mean, sd}; }
  static Distribution lognormal(double mean, double sd) { return {Family::lognormal, mean, sd}; }
  /// Sorts the outcomes and derives `mean` and `sd` from them.
  static Distribution empirical(std::vector<double> values);

  bool operator==(const Distribution&) const = default;
};

}  // namespace milkrun
