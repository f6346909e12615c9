#include "milkrun/today.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "model/calendar.hpp"
#include "model/limits.hpp"
#include "model/policy_traits.hpp"
#include "model/supply_record.hpp"
#include "policy/choice.hpp"
#include "policy/flexible/recent_surplus.hpp"
#include "policy/readings.hpp"
#include "policy/reasons.hpp"
#include "simulation/checks.hpp"
#include "simulation/regime_filter.hpp"
#include "support/text.hpp"

namespace milkrun {
namespace {

using Tanks = policy::TankReadings;

const Delivery* delivery_in(const RouteEvaluation& route, int period) {
  const auto found = std::ranges::find(route.deliveries, period, &Delivery::period);
  return found == route.deliveries.end() ? nullptr : &*found;
}

Tanks needed_tanks(const Instance& instance, const Evaluation& evaluation, const Readings& readings,
                   DeliveryPolicy policy) {
  const bool fixed = !traits_of(policy).adapts;
  std::vector<int> needed;
  for (std::size_t route = 0; route < evaluation.routes.size(); ++route) {
    if (!fixed || delivery_in(evaluation.routes[route], readings.period) != nullptr)
      std::ranges::copy(evaluation.plan.routes[route].stops, std::back_inserter(needed));
  }
  if (!traits_of(policy).plans_trips &&
      !(readings.trips_out.empty() && readings.shut.empty() && readings.required.empty()))
    throw InputError("", "policy",
                     fmt::format("is {}, which keeps the plan's routes; use daily for a vehicle that is out, "
                                 "a site that is shut or a given delivery",
                                 policy_name(policy)));
  const bool in_cycle = readings.period >= 0 && readings.period < instance->periods;
  return policy::checked_tanks(
      instance, readings, needed,
      fixed ? "give one for every stop of " +
                  (in_cycle ? period_name(instance.data(), readings.period) : "the period")
            : fmt::format(
                  "the {} policy looks at all stock, so give one for every customer, or your best estimate",
                  policy_name(policy)));
}

/// The last `remembered_balances` of a series that ends with yesterday.
std::vector<double> last_days(const std::vector<std::optional<double>>& series, const std::string& place) {
  std::vector<double> days(policy::remembered_balances, simulation::unknown);
  for (std::size_t ago = 1; ago <= std::min(series.size(), days.size()); ++ago) {
    const std::optional<double> value = series[series.size() - ago];
    if (value && !(*value >= 0 && *value <= limits::magnitude)) {
      throw InputError("", place,
                       fmt::format("has {}; give 0 or more, or leave out a day that is unknown", *value));
    }
    days[days.size() - ago] = value.value_or(simulation::unknown);
  }
  return days;
}

Season season_of(const Instance& instance, const Readings& readings) {
  return Year(instance.data()).season_on(readings.date.value_or(std::chrono::sys_days()), readings.period);
}

/// Takes the policy through the days before, as a simulation would have.
void recall_days(const Instance& instance, const Readings& readings, simulation::Policy& policy) {
  const std::vector<double> supplies = last_days(readings.recent_supply, "recent supply");
  Matrix used(supplies.size(), std::vector<double>(instance->customers.size(), simulation::unknown));
  for (const auto& [id, series] : readings.recent_use) {
    const int customer = simulation::customer_index(instance, id, "recent use");
    const std::vector<double> days = last_days(series, "recent use of " + id);
    for (std::size_t day = 0; day < days.size(); ++day) used[day][customer] = days[day];
  }
  const int periods = instance->periods;
  const bool seasonal = has_seasons(instance.data());
  for (int day = 0; day < policy::remembered_balances; ++day) {
    const int ago = policy::remembered_balances - day;
    const int period = (readings.period + periods - ago % periods) % periods;
    policy.observe(period, seasonal ? month_of(readings.date.value() - std::chrono::days(ago)) : 0,
                   supplies[day], used[day]);
  }
}

void add_run(const simulation::Setting& setting, const simulation::Morning& morning,
             const simulation::Orders& orders, const simulation::Run& run, std::vector<double>& tanks,
             Instructions& result) {
  RouteOrders route = route_orders(setting.instance, run, tanks);
  if (run.route == simulation::no_route) route.route = static_cast<int>(result.routes.size());
  auto stop = route.stops.begin();
  for (std::size_t index = 0; index < run.drops.size(); ++index) {
    const simulation::Drop& drop = run.drops[index];
    if (!traits_of(result.policy).adapts) {
      (stop++)->level = drop.level;  // The plan's, even where the tank is above it.
      continue;
    }
    std::string reason = policy::reason_for(setting, morning, orders, run, index);
    if (drop.call == simulation::Call::skip) {
      result.skipped.push_back({run.route, drop.customer, tanks[drop.customer], std::move(reason)});
    } else {
      (stop++)->reason = std::move(reason);
    }
  }
  if (run.trips > 0) result.routes.push_back(std::move(route));
}

void warn_of_unused_inputs(const Instance& instance, const Readings& readings, Instructions& result) {
  const auto leads = static_cast<std::size_t>(forecast_days(instance->producer.supply));
  std::vector<std::string>& warnings = result.warnings;
  if (!traits_of(result.policy).adapts) {
    if (!readings.forecasts.empty() || !readings.recent_use.empty() || !readings.recent_supply.empty())
      warnings.emplace_back(
          "the fixed policy uses neither forecasts nor recent days; the flexible policy does");
    return;
  }
  if (leads == 0 && !readings.forecasts.empty()) {
    warnings.emplace_back(
        "the forecast is not used, as nothing shows how far to trust it; give the supply's history past "
        "forecasts, and set \"forecasts\": true beside it");
  } else if (readings.forecasts.size() != leads) {
    warnings.push_back(fmt::format(
        "the instance has learned forecasts of {} ahead, and {} given, so the policy uses {}",
        counted(leads, "day"),
        readings.forecasts.size() == 1 ? "1 is" : fmt::format("{} are", readings.forecasts.size()),
        std::min(leads, readings.forecasts.size())));
  }
}

/// Five deviations above the mean is rare even in a skewed supply, and no mean of recent days should be
/// there.
void warn_of_odd_levels(const Instance& instance, const Readings& readings,
                        std::vector<std::string>& warnings) {
  constexpr double odd_deviations = 5;
  constexpr double odd_ratio = 3;  // For a quantity that hardly varies.
  const auto check = [&](const std::string& name, const auto& values, double mean, double sd,
                         const std::vector<double>& seasons) {
    const double peak = std::ranges::max(month_factors(seasons));
    double sum = 0;
    double count = 0;
    for (const std::optional<double> value : values) {
      sum += value.value_or(0);
      count += value ? 1 : 0;
    }
    if (sum <= count * peak * std::max(mean + odd_deviations * sd, odd_ratio * mean)) return;
    warnings.push_back(fmt::format("{} is {} a period, but the instance expects {}; check the unit", name,
                                   readable(sum / count), readable(mean)));
  };
  const Supply& supply = instance->producer.supply;
  int richest = 0;
  for (int period = 1; period < instance->periods; ++period) {
    if (supply.mean(period) > supply.mean(richest)) richest = period;
  }
  check("the supply", std::array{readings.supply}, supply.mean(richest), supply.sd(richest), supply.seasons);
  check("the forecast", readings.forecasts, supply.mean(richest), supply.sd(richest), supply.seasons);
  check("the recent supply", readings.recent_supply, supply.mean(richest), supply.sd(richest),
        supply.seasons);
  for (const Customer& customer : instance->customers) {
    const auto recent = readings.recent_use.find(customer.id);
    if (recent == readings.recent_use.end()) continue;
    const Distribution& most = *std::ranges::max_element(customer.demand.values, {}, &Distribution::mean);
    check("the recent use of " + customer.id, recent->second, most.mean, most.sd, customer.seasons);
  }
}

/// Of the customers who get nothing in this period.
void warn_of_low_tanks(const Instance& instance, const Evaluation& evaluation, int period, int month,
                       const Tanks& tanks, std::vector<std::string>& warnings) {
  for (int index = 0; index < instance.customer_count(); ++index) {
    const std::optional<int> route = evaluation.customers[index].route;
    if (!tanks[index] || !route || evaluation.routes[*route].deliveries.empty()) continue;
    double needed = 0;
    int next = period;
    for (; delivery_in(evaluation.routes[*route], next) == nullptr; next = (next + 1) % instance->periods) {
      needed += month_factors(instance->customers[index].seasons).at(month) *
                instance->customers[index].demand[next].mean;
    }
    if (next == period || *tanks[index] >= needed * (1 - 1e-9)) continue;
    warnings.push_back(fmt::format("{} has {}, but is expected to use {} before its next delivery ({})",
                                   instance->customers[index].id, readable(*tanks[index]), readable(needed),
                                   period_name(instance.data(), next)));
  }
}

void warn_of_outgrown_tanks(const Instance& instance, const simulation::Orders& orders,
                            std::vector<std::string>& warnings) {
  std::vector<std::string> ids;
  for (const simulation::Run& run : orders.runs) {
    for (const simulation::Drop& drop : run.drops) {
      if (drop.outgrown) ids.push_back(instance->customers[drop.customer].id);
    }
  }
  if (ids.empty()) return;
  warnings.push_back(
      fmt::format("at its recent use, even a full tank may not last until the next delivery at {}; fit the "
                  "demand to recent days and plan again",
                  some_of(ids)));
}

int regime_for(const Instance& instance, const Readings& readings, std::vector<std::string>& warnings) {
  if (readings.regime) return *readings.regime;
  simulation::RegimeFilter filter(instance);
  if (!filter.certain()) {
    warnings.emplace_back("the regime is the likeliest for this supply alone; state it if you know it");
  }
  const double factor =
      month_factors(instance->producer.supply.seasons).at(season_of(instance, readings).month);
  return filter.observe(readings.period, factor > 0 ? readings.supply / factor : 0);
}

}  // namespace

Instructions today(const Instance& instance, const Evaluation& evaluation, const Readings& readings,
                   DeliveryPolicy policy) {
  simulation::require_same_instance(instance, evaluation);
  const Tanks read = needed_tanks(instance, evaluation, readings, policy);
  Instructions result{.period = readings.period,
                      .warnings = policy::warnings_of_readings(instance, readings),
                      .policy = policy};
  if (traits_of(policy).adapts) warn_of_odd_levels(instance, readings, result.warnings);
  if (!traits_of(policy).plans_trips)
    warn_of_low_tanks(instance, evaluation, readings.period, season_of(instance, readings).month, read,
                      result.warnings);
  warn_of_unused_inputs(instance, readings, result);
  result.regime = regime_for(instance, readings, result.warnings);

  std::vector<double> tanks(read.size());
  std::ranges::transform(read, tanks.begin(),
                         [](std::optional<double> reading) { return reading.value_or(0); });
  const simulation::Exceptions exceptions = policy::exceptions_of(instance, readings, tanks);
  const simulation::Setting setting(instance, evaluation, false);
  const auto dispatcher = policy::prepare(policy, setting, 0, Deadline());
  std::ranges::move(dispatcher->remarks(), std::back_inserter(result.warnings));
  recall_days(instance, readings, *dispatcher);
  const simulation::Morning morning{readings.period,
                                    result.regime,
                                    readings.supply,
                                    readings.stock,
                                    tanks,
                                    readings.forecasts,
                                    season_of(instance, readings),
                                    &exceptions};
  result.cycle = morning.season.cycle;
  const simulation::Orders& orders = dispatcher->decide(morning);

  warn_of_outgrown_tanks(instance, orders, result.warnings);
  std::vector<double> filled = tanks;
  for (const simulation::Run& run : orders.runs) add_run(setting, morning, orders, run, filled, result);
  result.load = orders.load();
  const simulation::PlantDay plant = simulation::settle_plant(morning.stock + morning.supply - result.load,
                                                              orders.trade_to, setting.plant_rounding);
  result.position = plant.position;
  result.shortage = plant.shortage;
  result.buy = plant.bought;
  result.sell = plant.sold;
  result.closing_stock = plant.closing_stock;
  result.unit_value = orders.unit_value;
  result.outlook = orders.outlook;
  result.at_risk = orders.at_risk;
  std::ranges::move(
      policy::warnings_of_trips(instance, readings, ledger_trips(instance, orders.runs), result.at_risk),
      std::back_inserter(result.warnings));
  return result;
}

int period_on(const Instance& instance, std::chrono::sys_days date,
              std::optional<std::chrono::sys_days> cycle_start) {
  const int periods = instance->periods;
  if (!cycle_start) {
    if (periods == 1 || periods == 7) return first_period_on(instance.data(), weekday_of(date)) % periods;
    throw InputError(
        fmt::format("a date alone does not fix the period in a cycle of {} periods; give the period, or the "
                    "cycle's start: "
                    "any date on which period 1 fell",
                    periods));
  }
  if (follows_weekdays(instance.data()) && weekday_of(*cycle_start) != instance->first_weekday) {
    throw InputError(fmt::format("the cycle's start, {}, is a {}, but period 1 is a {}; give such a date",
                                 iso_date(*cycle_start), weekday_name(weekday_of(*cycle_start)),
                                 weekday_name(instance->first_weekday)));
  }
  return static_cast<int>(((date - *cycle_start).count() % periods + periods) % periods);
}

}  // namespace milkrun
