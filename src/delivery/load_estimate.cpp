#include "delivery/load_estimate.hpp"

#include <array>

namespace milkrun {
namespace {

// Straight lines between these points err by a ten-thousandth, and beyond the last an excess is below 1e-7
// deviations.
constexpr int points_per_deviation = 64;
constexpr int tabulated_deviations = 5;

struct TailPoint {
  double excess;
  double per_skewness;  ///< Gram and Charlier's correction.
};

TailPoint tail_at(double score) {
  return {expected_positive_part(-score, 1), score * normal_density(score) / 6};
}

const auto tail_points = [] {
  std::array<TailPoint, points_per_deviation * tabulated_deviations + 1> points{};
  for (std::size_t index = 0; index < points.size(); ++index)
    points.at(index) = tail_at(static_cast<double>(index) / points_per_deviation);
  return points;
}();

double standard_excess(double score, double skewness) {
  if (score >= tabulated_deviations) return 0;
  if (score < 0) return tail_at(score).excess + skewness * tail_at(score).per_skewness;
  const double at = score * points_per_deviation;
  const auto below = static_cast<std::size_t>(at);
  const double left = tail_points[below].excess + skewness * tail_points[below].per_skewness;
  const double right = tail_points[below + 1].excess + skewness * tail_points[below + 1].per_skewness;
  return left + (at - static_cast<double>(below)) * (right - left);
}

}  // namespace

double estimated_excess(double room, double sd, double third, const Surge& surge) {
  if (room >= tabulated_deviations * surge.high() * sd) return 0;
  if (sd == 0) return -room;
  const double inverse = 1 / sd;
  const double skewness = third * inverse * inverse * inverse;
  const double excess = surge ? surge.mean_of([&](double multiplier) {
    return multiplier * standard_excess(room * inverse / multiplier, skewness);
  })
                              : standard_excess(room * inverse, skewness);
  return std::max(sd * excess, 0.0);
}

}  // namespace milkrun
