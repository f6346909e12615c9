#include "milkrun/today.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "model/calendar.hpp"
#include "model/limits.hpp"
#include "simulation/decisions.hpp"
#include "simulation/regime_filter.hpp"
#include "support/text.hpp"

namespace milkrun {
namespace {

using Tanks = std::vector<std::optional<double>>;

const Delivery* delivery_in(const RouteEvaluation& route, int period) {
  const auto found = std::ranges::find(route.deliveries, period, &Delivery::period);
  return found == route.deliveries.end() ? nullptr : &*found;
}

void check_plant(const Instance& instance, const Readings& readings, std::vector<Problem>& problems) {
  if (readings.period < 0 || readings.period >= instance->periods) {
    problems.push_back(
        {"", "period", fmt::format("is {}; use 1 to {}", readings.period + 1LL, instance->periods)});
  }
  const auto regimes = std::ssize(instance->producer.supply.regimes);
  if (readings.regime && (*readings.regime < 0 || *readings.regime >= regimes)) {
    problems.push_back({"", "regime", fmt::format("is {}; use 1 to {}", *readings.regime + 1LL, regimes)});
  }
  for (const auto& [name, value] : {std::pair{"stock", readings.stock}, {"supply", readings.supply}}) {
    if (value >= 0 && value <= limits::magnitude) continue;
    problems.push_back(
        {"", name, fmt::format("is {}; give a quantity from 0 to {:g}", value, limits::magnitude)});
  }
}

Tanks checked_tanks(const Instance& instance, const Evaluation& evaluation, const Readings& readings) {
  std::vector<Problem> problems;
  check_plant(instance, readings, problems);
  Tanks tanks(instance->customers.size());
  for (const auto& [id, reading] : readings.tanks) {
    try {
      tanks[simulation::customer_index(instance, id, "tanks")] = reading;
    } catch (const InputError& unknown) {
      problems.push_back(unknown.problems().front());
    }
    if (!(std::abs(reading) <= limits::magnitude)) {
      problems.push_back(
          {"", "tanks", fmt::format("the reading of {} is {}; give the quantity in its tank", id, reading)});
    }
  }
  std::vector<std::string> unread;
  for (std::size_t route = 0; route < evaluation.routes.size(); ++route) {
    if (delivery_in(evaluation.routes[route], readings.period) == nullptr) continue;
    for (const int stop : evaluation.plan.routes[route].stops) {
      if (!tanks[stop]) unread.push_back(instance->customers[stop].id);
    }
  }
  if (!unread.empty()) {
    problems.push_back({"", "tanks",
                        fmt::format("no reading for {}; give one for every stop of {}", listed(unread),
                                    period_name(instance.data(), readings.period))});
  }
  if (!problems.empty()) throw InputError(std::move(problems));
  return tanks;
}

/// The vehicle serves its stops in order, so the last are the ones to need an emergency shipment.
RouteOrders fill_tanks(const Instance& instance, const Route& route, const Delivery& delivery, Tanks& tanks) {
  RouteOrders orders{.trips = delivery.trips};
  for (std::size_t stop = 0; stop < route.stops.size(); ++stop) {
    double& tank = *tanks[route.stops[stop]];
    const double quantity = simulation::order_for(delivery.levels[stop], tank);
    orders.load += quantity;
    const double emergency =
        simulation::overflow(orders.load, simulation::room_of(instance, route, delivery));
    orders.stops.push_back(
        {route.stops[stop], tank, delivery.levels[stop], quantity, emergency - orders.emergency});
    orders.emergency = emergency;
    tank += quantity;
  }
  return orders;
}

void warn_of_odd_readings(const Instance& instance, const Readings& readings, const Tanks& tanks,
                          std::vector<std::string>& warnings) {
  const auto check = [&](const std::string& name, double stock, double capacity) {
    if (stock <= capacity * (1 + 1e-9)) return;
    warnings.push_back(fmt::format("{} reads {}, above its capacity of {}; check the unit", name,
                                   readable(stock), readable(capacity)));
  };
  check("the plant's store", readings.stock, instance->producer.capacity);
  for (int index = 0; index < instance.customer_count(); ++index) {
    const Customer& customer = instance->customers[index];
    check("the tank of " + customer.id, tanks[index].value_or(0), customer.capacity);
  }
}

/// Of the customers who get nothing in this period.
void warn_of_low_tanks(const Instance& instance, const Evaluation& evaluation, int period, const Tanks& tanks,
                       std::vector<std::string>& warnings) {
  for (int index = 0; index < instance.customer_count(); ++index) {
    const std::optional<int> route = evaluation.customers[index].route;
    if (!tanks[index] || !route || evaluation.routes[*route].deliveries.empty()) continue;
    double needed = 0;
    int next = period;
    for (; delivery_in(evaluation.routes[*route], next) == nullptr; next = (next + 1) % instance->periods) {
      needed += instance->customers[index].demand[next].mean;
    }
    if (next == period || *tanks[index] >= needed * (1 - 1e-9)) continue;
    warnings.push_back(fmt::format("{} has {}, but is expected to use {} before its next delivery ({})",
                                   instance->customers[index].id, readable(*tanks[index]), readable(needed),
                                   period_name(instance.data(), next)));
  }
}

int regime_for(const Instance& instance, const Readings& readings, std::vector<std::string>& warnings) {
  if (readings.regime) return *readings.regime;
  simulation::RegimeFilter filter(instance);
  if (!filter.certain()) {
    warnings.emplace_back("the regime is the likeliest for this supply alone; state it if you know it");
  }
  return filter.observe(readings.period, readings.supply);
}

}  // namespace

Instructions today(const Instance& instance, const Evaluation& evaluation, const Readings& readings) {
  simulation::require_same_instance(instance, evaluation);
  Tanks tanks = checked_tanks(instance, evaluation, readings);
  Instructions result{.period = readings.period};
  warn_of_odd_readings(instance, readings, tanks, result.warnings);
  warn_of_low_tanks(instance, evaluation, readings.period, tanks, result.warnings);
  result.regime = regime_for(instance, readings, result.warnings);

  for (int route = 0; route < std::ssize(evaluation.routes); ++route) {
    const Delivery* delivery = delivery_in(evaluation.routes[route], readings.period);
    if (delivery == nullptr) continue;
    result.routes.push_back(fill_tanks(instance, evaluation.plan.routes[route], *delivery, tanks));
    result.routes.back().route = route;
    result.load += result.routes.back().load;
  }
  result.position = readings.stock + readings.supply - result.load;
  const BuyingRule& rule =
      simulation::rule_for(instance, evaluation.purchasing, readings.period, result.regime);
  const simulation::TradeDecision trade =
      simulation::decide_trade(rule, evaluation.purchasing.stock_step, result.position);
  result.shortage = trade.shortage;
  result.buy = trade.bought;
  result.sell = trade.sold;
  result.closing_stock = trade.closing_stock;
  return result;
}

int period_on(const Instance& instance, std::chrono::sys_days date,
              std::optional<std::chrono::sys_days> cycle_start) {
  const int periods = instance->periods;
  if (!cycle_start) {
    if (periods == 1 || periods == 7)
      return simulation::first_period_on(instance.data(), weekday_of(date)) % periods;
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
