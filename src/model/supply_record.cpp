#include "model/supply_record.hpp"

#include <algorithm>

#include "model/sum_distribution.hpp"

namespace milkrun {
namespace {

// With this many, the tails that are cut off hold far less than a sample's error in the mean.
constexpr int outcome_count = 400;

}  // namespace

std::vector<int> usable_mornings(const std::vector<RecordedDay>& record) {
  std::vector<int> mornings;
  for (int day = 0; day < std::ssize(record); ++day) {
    const int horizon = std::max(static_cast<int>(record[day].forecasts.size()), 2);
    if (day + horizon < std::ssize(record) &&
        (record[day + horizon].date - record[day].date).count() == horizon)
      mornings.push_back(day);
  }
  return mornings;
}

std::vector<int> usable_steps(const std::vector<int>& mornings) {
  std::vector<int> steps;
  for (int index = 0; index + 1 < std::ssize(mornings); ++index) {
    if (mornings[index + 1] == mornings[index] + 1) steps.push_back(index);
  }
  return steps;
}

double rank_in(std::span<const double> sorted, double value) {
  const auto [first, last] = std::equal_range(sorted.begin(), sorted.end(), value);
  const auto below_twice = (first - sorted.begin()) + (last - sorted.begin());
  return static_cast<double>(below_twice + 1) / static_cast<double>(2 * sorted.size() + 2);
}

std::vector<double> supply_outcomes(const Supply& supply, int period) {
  const auto middle = [](int slice) { return (slice + 0.5) / outcome_count; };
  const std::vector<double> shares = supply.regime_shares();
  std::vector<std::pair<double, double>> chances;
  for (std::size_t regime = 0; regime < shares.size(); ++regime) {
    const SumDistribution distribution(RandomSum() += supply.regimes[regime].output[period]);
    for (int slice = 0; slice < outcome_count; ++slice) {
      chances.emplace_back(std::max(distribution.quantile(middle(slice)), 0.0),
                           shares[regime] / outcome_count);
    }
  }
  std::ranges::sort(chances);
  std::vector<double> outcomes;
  double reached = 0;
  for (const auto& [output, chance] : chances) {
    reached += chance;
    while (middle(static_cast<int>(outcomes.size())) < reached) outcomes.push_back(output);
  }
  return outcomes;
}

}  // namespace milkrun
