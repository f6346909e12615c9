#include "policy/flexible/recent_surplus.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/correlation.hpp"
#include "policy/flexible/recent_use.hpp"

namespace milkrun::policy {
namespace {

// In standard errors. A false alarm lets the stock run down, which costs more than one in a customer's level.
constexpr double surplus_doubt = 3.5;
constexpr double fewest_for_surplus = 21;  // The sum of fewer skewed days is too far from normal.

/// Of a quarter's supply under the regimes: its variance, over what independent days would give.
double persistence_of_regimes(const Supply& supply) {
  const std::vector<double> shares = supply.regime_shares();
  std::vector<double> apart;
  for (const Regime& regime : supply.regimes) apart.push_back(regime.output[0].mean - supply.mean(0));
  const double variance = std::pow(supply.sd(0), 2);
  std::vector<double> later = apart;
  double persistence = 1;
  for (int lag = 1; lag < remembered_periods && variance > 0; ++lag) {
    const std::vector<double> earlier = later;
    for (std::size_t regime = 0; regime < shares.size(); ++regime) {
      later[regime] =
          std::inner_product(earlier.begin(), earlier.end(), supply.transitions[regime].begin(), 0.0);
      persistence += 2 * (1 - 1.0 * lag / remembered_periods) * shares[regime] * apart[regime] *
                     later[regime] / variance;
    }
  }
  return persistence;
}

/// The same from the record, so that its seasons, which the outlook follows already, count as chance.
double persistence_of_record(const std::vector<RecordedDay>& record) {
  const auto days = static_cast<double>(record.size());
  double mean = 0;
  for (const RecordedDay& day : record) mean += day.output / days;
  double daily = 0;
  double quarterly = 0;
  double sum = 0;
  for (std::size_t day = 0; day < record.size(); ++day) {
    daily += std::pow(record[day].output - mean, 2);
    sum += record[day].output - (day < remembered_periods ? mean : record[day - remembered_periods].output);
    quarterly += sum * sum / remembered_periods;
  }
  return daily > 0 ? quarterly / daily : 1;
}

/// The same for all customers' use.
double persistence_of_use(const InstanceData& data) {
  const auto [independent, correlated] = total_variance(data, 0);
  return persistence_over(data.demand_correlation, remembered_periods) *
         (independent > 0 ? correlated / independent : 1);
}

}  // namespace

RecentSurplus::RecentSurplus(const Instance& instance)
    : instance_(instance),
      persistence_(std::max({1.0, persistence_of_regimes(instance->producer.supply),
                             persistence_of_record(instance->producer.supply.record)})),
      use_persistence_(persistence_of_use(instance.data())),
      use_(remembered_periods),
      quarter_supply_(remembered_periods),
      year_supply_(remembered_balances) {
  const Supply& supply = instance->producer.supply;
  for (int period = 0; period < instance->periods; ++period)
    modelled_supply_.push_back({1, supply.mean(period), std::pow(supply.sd(period), 2)});
}

void RecentSurplus::add(int period, double supply, std::span<const double> used) {
  Departure use;
  for (std::size_t customer = 0; customer < used.size(); ++customer) {
    if (std::isnan(used[customer])) continue;
    const Distribution& model = instance_->customers[customer].demand[period];
    use = {1, use.gain + model.mean - used[customer], use.variance + model.sd * model.sd};
  }
  use_.add(use);
  const Departure& model = modelled_supply_[period];
  const Departure made = std::isnan(supply) ? Departure{} : Departure{1, supply - model.gain, model.variance};
  quarter_supply_.add(made);
  year_supply_.add(made);
}

double RecentSurplus::surplus() const {
  // A year's mean says nothing of today if the last quarter has been poor.
  const double of_quarter = quarter_supply_.sum.gain / std::max(quarter_supply_.sum.count, 1.0);
  return use_.surplus(use_persistence_) + std::max(quarter_supply_.surplus(persistence_),
                                                   std::min(year_supply_.surplus(persistence_), of_quarter));
}

void RecentSurplus::Window::add(const Departure& next) {
  Departure& gone = ring[oldest];
  sum = {sum.count + next.count - gone.count, sum.gain + next.gain - gone.gain,
         sum.variance + next.variance - gone.variance};
  gone = next;
  oldest = (oldest + 1) % ring.size();
}

double RecentSurplus::Window::surplus(double persistence) const {
  if (sum.count < fewest_for_surplus || sum.gain <= 0) return 0;
  return beyond_doubt(sum.gain, surplus_doubt * std::sqrt(persistence * std::max(sum.variance, 0.0))) /
         sum.count;
}

}  // namespace milkrun::policy
