#pragma once

#include <limits>
#include <vector>

#include "milkrun/instance.hpp"
#include "model/sum_distribution.hpp"

namespace milkrun::simulation {

/// Tells each day's regime from the outputs up to that day: by its band where regimes are bands of output,
/// and otherwise as the likeliest by Bayes' rule.
class RegimeFilter {
 public:
  explicit RegimeFilter(const Instance& instance);

  /// Whether the day's output settles the regime.
  [[nodiscard]] bool certain() const { return banded_; }

  int observe(int period, double output);
  /// A day whose output is unknown.
  void skip();

 private:
  [[nodiscard]] double likelihood(int regime, int period, double output) const;

  const Supply& supply_;
  bool banded_;
  double lowest_ = std::numeric_limits<double>::infinity();  ///< Of the outputs that some regime explains,
  double highest_ = 0;                                       ///< and the highest.
  double scale_ = 0;                                         ///< Of the outputs.
  std::vector<std::vector<SumDistribution>> distributions_;  ///< [regime], then as its `output.values`.
  std::vector<double> belief_;
};

}  // namespace milkrun::simulation
