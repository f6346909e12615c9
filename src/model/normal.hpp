#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

namespace milkrun {

inline double normal_density(double z) {
  return std::exp(-z * z / 2) * std::numbers::inv_sqrtpi / std::numbers::sqrt2;
}

inline double normal_cdf(double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; }

double normal_quantile(double probability);

/// E[max(X, 0)] for a normal X.
inline double expected_positive_part(double mean, double sd) {
  if (std::abs(mean) >= 9 * sd) return std::max(mean, 0.0);  // The tail is below rounding error.
  return mean * normal_cdf(mean / sd) + sd * normal_density(mean / sd);
}

}  // namespace milkrun
