#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "purchasing/year_estimator.hpp"
#include "search/tuning.hpp"

namespace milkrun {

/// The mean and variance of each period's total load.
struct LoadProfile {
  std::vector<double> mean;
  std::vector<double> variance;
};

/// A cheap stand-in for purchasing cost near one profile. It only proposes and screens changes, so it need
/// not be convex, and nothing is accepted on it. It is linear in the variances.
class LoadModel {
 public:
  /// A model that is 0 everywhere.
  explicit LoadModel(int periods);
  /// Quadratic in the means, fitted by moving them by about `reach` per period either way. It suits a store
  /// that evens out the periods. Adding the same to every period leaves it unchanged.
  static LoadModel quadratic(YearEstimator& estimator, const LoadProfile& centre, double reach);
  /// A curve for each period's mean. It suits a plant that buys nearly every period, and so forgets the last.
  static LoadModel separable(YearEstimator& estimator, const LoadProfile& centre);

  /// Up to a constant.
  [[nodiscard]] double value(const LoadProfile& loads) const;
  /// Adding a load to others adds its own term and their joint term, which needs the slopes at the others.
  void slopes(std::span<const double> others, std::span<double> slopes) const;
  [[nodiscard]] double own_term(std::span<const double> mean, std::span<const double> variance) const;
  [[nodiscard]] double joint_term(std::span<const double> others, std::span<const double> slopes,
                                  const double* added) const {
    double term = 0;
    if (curves_.empty()) {
      for (std::size_t period = 0; period < periods_; ++period) term += slopes[period] * added[period];
    } else {  // Up to a constant, which is the same for any load added to these others.
      for (std::size_t period = 0; period < periods_; ++period)
        term += curve(period, others[period] + added[period]);
    }
    return term;
  }

  /// Differs between any two models that were built apart.
  [[nodiscard]] std::uint64_t identity() const { return identity_; }

 private:
  static constexpr int curve_points = search_tuning.load_model.curve_points;

  [[nodiscard]] double curve(std::size_t period, double mean) const {
    const double position = mean * points_per_unit_;
    const int below = std::clamp(static_cast<int>(position), 0, curve_points - 2);
    const double* values = &curves_[period * curve_points + below];
    return values[0] + (position - below) * (values[1] - values[0]);
  }
  void fit_means(YearEstimator& estimator, const LoadProfile& centre, double reach);
  void fit_variances(YearEstimator& estimator, const LoadProfile& centre);

  std::uint64_t identity_;
  std::size_t periods_;
  std::vector<double> linear_;     ///< The slopes at a load of 0.
  std::vector<double> curvature_;  ///< periods × periods
  std::vector<double> per_variance_;
  std::vector<double> curves_;  ///< periods × curve_points, or empty.
  double points_per_unit_ = 0;
};

}  // namespace milkrun
