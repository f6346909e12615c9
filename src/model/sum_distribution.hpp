#pragma once

#include <memory>

#include "model/random_sum.hpp"

namespace milkrun {

class Shape;

/// The real distribution of a RandomSum: in closed form where there is one, else by convolution.
/// Building one costs nanoseconds for a normal sum, and up to milliseconds for others.
class SumDistribution {
 public:
  explicit SumDistribution(const RandomSum& sum);

  /// P(X ≤ x)
  [[nodiscard]] double cdf(double x) const;
  /// The least x with cdf(x) ≥ probability, for a probability inside (0, 1).
  [[nodiscard]] double quantile(double probability) const;
  /// What a tank or a vehicle must hold: the quantile, but no less than without any surge. A surge describes
  /// the far tail, and makes the calm periods tighter than real ones are.
  [[nodiscard]] double cover(double probability) const;
  /// E[max(X − x, 0)]
  [[nodiscard]] double expected_excess(double x) const;
  /// E[max(x − X, 0)]
  [[nodiscard]] double expected_slack(double x) const { return x - mean_ + expected_excess(x); }

  /// The masses of X rounded to the nearest multiple of `step`. They sum to 1; tails of about 1e-12
  /// are cut. The caller must choose a step that the spread of X fits on.
  [[nodiscard]] Lattice rounded_to(double step) const;

 private:
  double mean_;
  double sd_;
  std::shared_ptr<const Shape> shape_;  ///< Of X − `shift_`. Null for a normal or a constant.
  double shift_ = 0;
};

}  // namespace milkrun
