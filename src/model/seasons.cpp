#include "model/seasons.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace milkrun {
namespace {

constexpr std::array<double, months_a_year> month_days{31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};

}  // namespace

bool varies_by_month(const std::vector<double>& seasons) {
  return std::ranges::any_of(seasons, [&](double factor) { return factor != seasons.front(); });
}

double mean_over_months(std::span<const double> by_month) {
  return std::inner_product(month_days.begin(), month_days.end(), by_month.begin(), 0.0) / days_a_year;
}

MonthFactors month_factors(const std::vector<double>& seasons) {
  MonthFactors factors;
  factors.fill(1);
  if (!varies_by_month(seasons)) return factors;
  const double mean = mean_over_months(seasons);
  std::ranges::transform(seasons, factors.begin(), [&](double factor) { return factor / mean; });
  return factors;
}

bool has_seasonal_demand(const InstanceData& data) {
  return std::ranges::any_of(data.customers,
                             [](const Customer& customer) { return varies_by_month(customer.seasons); });
}

bool has_seasons(const InstanceData& data) {
  return varies_by_month(data.producer.supply.seasons) || has_seasonal_demand(data);
}

int month_of(std::chrono::sys_days day) {
  return static_cast<int>(static_cast<unsigned>(std::chrono::year_month_day(day).month())) - 1;
}

std::string_view month_name(int month) {
  constexpr std::array names{"January", "February", "March",     "April",   "May",      "June",
                             "July",    "August",   "September", "October", "November", "December"};
  return names.at(month);
}

Distribution scaled(Distribution distribution, double factor) {
  if (distribution.family != Family::empirical)
    return {distribution.family, factor * distribution.mean, factor * distribution.sd};
  for (double& value : distribution.values) value *= factor;
  return Distribution::empirical(std::move(distribution.values));
}

PerPeriod<Distribution> scaled(PerPeriod<Distribution> by_period, double factor) {
  for (Distribution& one : by_period.values) one = scaled(std::move(one), factor);
  return by_period;
}

Supply in_month(const Supply& supply, int month) {
  const double factor = month_factors(supply.seasons).at(month);
  Supply steady;
  steady.transitions = supply.transitions;
  steady.regimes.clear();
  for (const Regime& regime : supply.regimes)
    steady.regimes.push_back({regime.name, factor == 1 ? regime.output : scaled(regime.output, factor)});
  return steady;
}

Year::Year(int periods, bool seasonal)
    : periods_(periods),
      seasonal_(seasonal),
      cycles_(seasonal ? static_cast<int>(std::lround(365.0 / periods)) : 1) {}

Season Year::season_of(int day) const {
  if (!seasonal_) return {};
  int month = 0;
  for (double left = (day + 0.5) * days_a_year / days(); left > month_days.at(month);)
    left -= month_days.at(month++);
  return {day / periods_, month};
}

Season Year::season_on(std::chrono::sys_days date, int period) const {
  using namespace std::chrono;
  if (!seasonal_) return {};
  const auto since_new_year = (date - sys_days(year_month_day(date).year() / January / 1)).count();
  const double day = static_cast<double>(since_new_year) * days() / days_a_year;
  return {(static_cast<int>(std::lround((day - period) / periods_)) + cycles_) % cycles_, month_of(date)};
}

int Year::middle_cycle(int month) const { return (2 * month + 1) * cycles_ / (2 * months_a_year); }

}  // namespace milkrun
