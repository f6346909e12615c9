#include "simulation/record.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "model/calendar.hpp"
#include "model/limits.hpp"
#include "model/seasons.hpp"
#include "simulation/checks.hpp"
#include "support/text.hpp"

namespace milkrun::simulation {
namespace {

using std::chrono::sys_days;

void check_values(const History& history, const std::string& name, bool idealised,
                  std::vector<std::string>& warnings) {
  int negative = 0;
  for (const auto& [day, value] : history) {
    if (!(std::abs(value) <= limits::magnitude)) {
      throw InputError("", name,
                       fmt::format("is {} on {}; leave out a day that is unknown", value, iso_date(day)));
    }
    negative += value < 0 ? 1 : 0;
  }
  if (negative > 0 && !idealised) {
    warnings.push_back(fmt::format("the {} is negative on {} of its days, which count as 0", name, negative));
  }
}

std::vector<sys_days> shared_days(const Record& record) {
  std::set<sys_days> days;
  for (const Record::Demand& demand : record.demands) {
    for (const auto& [day, value] : *demand.history) {
      if (record.supply == nullptr || record.supply->contains(day)) days.insert(day);
    }
  }
  if (record.demands.empty()) {
    for (const auto& [day, value] : *record.supply) days.insert(day);
  }
  if (days.empty()) {
    throw InputError("the histories have no day in common; give supply and demand for the same dates");
  }
  return {days.begin(), days.end()};
}

bool starts_month(sys_days day) { return std::chrono::year_month_day(day).day() == std::chrono::day(1); }

void report_missing_days(Record& record) {
  std::vector<std::string> gaps;
  std::int64_t missing = 0;
  for (std::size_t next = 1; next < record.days.size(); ++next) {
    const sys_days from = record.days[next - 1] + std::chrono::days(1);
    const sys_days to = record.days[next] - std::chrono::days(1);
    // Whole months are left out on purpose, to replay one season.
    if (from > to || (starts_month(from) && starts_month(record.days[next]))) continue;
    missing += (to - from).count() + 1;
    gaps.push_back(iso_dates(from, to));
  }
  if (gaps.empty()) return;
  record.warnings.push_back(fmt::format("the history has gaps of {} in all, which the figures leave out: {}",
                                        counted(missing, "day"), some_of(gaps)));
}

/// A wrong unit or season is a likelier cause of so large a difference than the weather is.
template <class ModelMean>
void doubt_level(const History& history, const std::string& name, const std::vector<double>& seasons,
                 ModelMean model_mean, Record& record) {
  const MonthFactors factors = month_factors(seasons);
  constexpr double largest_ratio = 1.25;
  double seen = 0;
  double modelled = 0;
  double count = 0;
  for (const auto& [day, value] : history) {
    if (!std::ranges::binary_search(record.days, day)) continue;
    seen += value;
    modelled += factors.at(month_of(day)) * model_mean(record.period_of(day));
    ++count;
  }
  if (std::max(seen, modelled) <= largest_ratio * std::min(seen, modelled)) return;
  record.warnings.push_back(
      fmt::format("the {} averages {} a day, but the instance expects {}; check its unit and season", name,
                  readable(seen / count), readable(modelled / count)));
}

void doubt_levels(const Instance& instance, Record& record) {
  if (record.supply != nullptr) {
    std::vector<double> means(instance->periods);
    for (int period = 0; period < instance->periods; ++period)
      means[period] = instance->producer.supply.mean(period);
    doubt_level(
        *record.supply, "supply history", instance->producer.supply.seasons,
        [&](int period) { return means[period]; }, record);
  }
  const std::size_t most = record.warnings.size() + 3;  // A wrong unit affects every customer.
  for (const Record::Demand& demand : record.demands) {
    const Customer& customer = instance->customers[demand.customer];
    if (record.warnings.size() == most) return;
    doubt_level(
        *demand.history, "demand history of " + customer.id, customer.seasons,
        [&](int period) { return customer.demand[period].mean; }, record);
  }
}

void report_missing_demand(const Instance& instance, Record& record) {
  std::vector<std::string> customers;
  for (const auto& demand : record.demands) {
    const auto missing =
        std::ranges::count_if(record.days, [&](sys_days day) { return !demand.history->contains(day); });
    if (missing == 0) continue;
    customers.push_back(fmt::format("{} ({} of {} days)", instance->customers[demand.customer].id, missing,
                                    record.days.size()));
  }
  if (customers.empty()) return;
  record.warnings.push_back("demand was drawn from the model in the gaps of " + some_of(customers));
}

}  // namespace

Record::Record(const Instance& instance, const SimulateOptions& options)
    : forecasts(options.supply_forecasts), days_by_period(instance->periods) {
  if (!options.supply_history.empty()) supply = &options.supply_history;
  check_values(options.supply_history, "supply history", options.idealised, warnings);
  for (const History& history : options.supply_forecasts) {
    check_values(history, "forecast of supply", options.idealised, warnings);
  }
  for (const auto& [id, history] : options.demand_history) {
    demands.push_back({customer_index(instance, id, "demand history"), &history});
    check_values(history, "demand history of " + id, options.idealised, warnings);
  }
  days = shared_days(*this);

  if (follows_weekdays(instance.data())) {
    first_period = first_period_on(instance.data(), weekday_of(days.front()));
  } else if (instance->periods > 1) {
    warnings.push_back(
        fmt::format("a cycle of {} periods does not follow the week, so {} is taken as period 1",
                    instance->periods, iso_date(days.front())));
  }
  for (const sys_days day : days) ++days_by_period[period_of(day)];
  if (const auto empty = std::ranges::find(days_by_period, 0); empty != days_by_period.end()) {
    throw InputError(fmt::format(
        "the history from {} to {} has no day for {}; a replay needs every period of the cycle at least once",
        iso_date(days.front()), iso_date(days.back()),
        period_name(instance.data(), static_cast<int>(empty - days_by_period.begin()))));
  }
  report_missing_days(*this);
  report_missing_demand(instance, *this);
  doubt_levels(instance, *this);
}

int Record::period_of(sys_days day) const {
  return static_cast<int>((first_period + (day - days.front()).count()) % std::ssize(days_by_period));
}

}  // namespace milkrun::simulation
