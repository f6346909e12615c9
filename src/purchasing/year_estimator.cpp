#include "purchasing/year_estimator.hpp"

#include <algorithm>
#include <numeric>

namespace milkrun {

YearEstimator::YearEstimator(const Plant& plant, double other_costs, double load_scale, double variance_scale)
    : variance_scale_(variance_scale), mean_(plant.periods), variance_(plant.periods) {
  if (!plant.year().seasonal()) {
    parts_.push_back({{plant, other_costs}, load_scale});
    return;
  }
  const MonthFactors supply = month_factors(plant.supply.seasons);
  const MonthFactors demand = month_factors(plant.demand_seasons);
  std::array<int, months_a_year> months{};
  std::iota(months.begin(), months.end(), 0);
  std::ranges::sort(months, {},
                    [&](int month) { return std::pair(supply.at(month) - demand.at(month), month); });
  for (const int rank : {1, 6, 10}) {  // Near the middle of each third.
    const int month = months.at(rank);
    Plant steady = plant;
    steady.supply = in_month(plant.supply, month);
    steady.demand_seasons.clear();
    steady.seasonal = false;
    parts_.push_back({{steady, other_costs}, load_scale * demand.at(month)});
  }
}

double YearEstimator::cost(std::span<const double> load_mean, std::span<const double> load_variance,
                           double cutoff) {
  const auto count = static_cast<double>(parts_.size());
  double sum = 0;
  for (Part& part : parts_) {
    for (std::size_t period = 0; period < mean_.size(); ++period) {
      mean_[period] = part.load_scale * load_mean[period];
      variance_[period] = variance_scale_ * part.load_scale * part.load_scale * load_variance[period];
    }
    // A cost may be negative, so only the last part can know that the sum is too high.
    const bool last = &part == &parts_.back();
    sum += part.estimator.cost(mean_, variance_,
                               last ? count * cutoff - sum : std::numeric_limits<double>::infinity());
  }
  return sum / count;
}

}  // namespace milkrun
