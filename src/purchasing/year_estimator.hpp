#pragma once

#include <limits>
#include <span>
#include <vector>

#include "purchasing/estimator.hpp"

namespace milkrun {

/// A PurchasingEstimator for any plant. One with seasons is ranked by the mean over its poor, middling and
/// rich months, each as if it lasted: the store evens out the seasons alike for every plan.
class YearEstimator {
 public:
  /// The loads that it is given are multiplied by `load_scale`, and their variances by its square and by
  /// `variance_scale`.
  YearEstimator(const Plant& plant, double other_costs, double load_scale = 1, double variance_scale = 1);

  /// As `PurchasingEstimator::cost`.
  double cost(std::span<const double> load_mean, std::span<const double> load_variance,
              double cutoff = std::numeric_limits<double>::infinity());

 private:
  struct Part {
    PurchasingEstimator estimator;
    double load_scale;
  };

  std::vector<Part> parts_;
  double variance_scale_;
  std::vector<double> mean_;
  std::vector<double> variance_;
};

}  // namespace milkrun
