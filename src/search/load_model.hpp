#pragma once

#include <span>
#include <vector>

#include "purchasing/estimator.hpp"

namespace milkrun {

/// The mean and variance of each period's total load.
struct LoadProfile {
  std::vector<double> mean;
  std::vector<double> variance;
};

/// A cheap stand-in for purchasing cost near one profile: quadratic in the means and linear in the
/// variances. It only proposes and screens changes; it need not be convex, and nothing is accepted on it.
/// Adding the same to every period leaves it unchanged, so it can judge a plan with routes missing.
class LoadModel {
 public:
  /// A model that is 0 everywhere.
  explicit LoadModel(int periods);
  /// Fitted by moving the means by about `reach` per period either way.
  LoadModel(PurchasingEstimator& estimator, const LoadProfile& centre, double reach);

  /// Up to a constant.
  [[nodiscard]] double value(const LoadProfile& loads) const;
  /// Adding a load x to `means` adds `slopes · x + own_term(x)` to the value.
  void slopes(std::span<const double> means, std::span<double> slopes) const;
  [[nodiscard]] double own_term(std::span<const double> mean, std::span<const double> variance) const;

 private:
  void fit_means(PurchasingEstimator& estimator, const LoadProfile& centre, double reach);
  void fit_variances(PurchasingEstimator& estimator, const LoadProfile& centre);

  std::size_t periods_;
  std::vector<double> linear_;     ///< The slopes at a load of 0.
  std::vector<double> curvature_;  ///< periods × periods
  std::vector<double> per_variance_;
};

}  // namespace milkrun
