#include "policy/known_days.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "delivery/tour.hpp"
#include "horizon/search.hpp"
#include "policy/daily/days_ahead.hpp"
#include "policy/readings.hpp"
#include "simulation/world.hpp"

namespace milkrun {
namespace {

constexpr double steps_for_known_days =
    1000;  // For each customer and day: a second or two for fifty customers.

horizon::Itinerary search_days(const horizon::Problem& problem, const SolveOptions& options,
                               const Deadline& deadline, Outcome& outcome) {
  horizon::Planned planned =
      horizon::plan_days(problem, {}, {steps_for_known_days, options.seed, options.threads}, deadline);
  outcome = deadline.interrupted() ? Outcome::interrupted
            : deadline.limited()   ? Outcome::time_limit
                                   : Outcome::finished;
  return std::move(planned.itinerary);
}

horizon::Problem benchmark_problem(const InventoryRoutingCase& given, const routing::Network& network) {
  const Instance& instance = given.instance;
  // Quantities are whole, so one unit too few must cost more than a trip can.
  double limit_price = 1 + instance->periods * given.plant.holding;
  double use = 0;
  for (int customer = 0; customer < instance.customer_count(); ++customer) {
    limit_price = std::max(limit_price, 2 * measure_tour(instance, {&customer, 1}).distance +
                                            instance->periods * given.tanks[customer].holding);
    use += instance->customers[customer].demand[0].mean;
  }
  horizon::Problem problem{.network = &network, .usual_use = std::max(use / instance.customer_count(), 1.0)};
  problem.sites.resize(given.tanks.size());
  for (int day = 0; day < instance->periods; ++day) {
    const double made = given.plant.opening + (day + 1) * instance->producer.supply.mean(0);
    problem.days.push_back({{-given.plant.holding, {{made, 0, limit_price}}},
                            {instance->vehicles[0].max_trips_per_period.value_or(0)}});
    for (std::size_t index = 0; index < given.tanks.size(); ++index) {
      const Customer& customer = instance->customers[index];
      const auto [opening, least, holding] = given.tanks[index];
      const double lacking = day * customer.demand[0].mean - opening;
      problem.sites[index].days.push_back(
          {{holding, {{least + lacking + customer.demand[0].mean, limit_price}}},
           std::max(customer.capacity + lacking, 0.0)});
    }
  }
  return problem;
}

/// Stock at the plant is valued at the mean of the two prices, so a unit that must be bought or sold loses
/// half their difference. Each day bears its share of that.
void price_plant(const Instance& instance, double stock, std::span<const simulation::Day> known,
                 horizon::Problem& problem) {
  const auto days = static_cast<double>(known.size());
  const double daily_use = problem.usual_use * instance.customer_count();
  double made = stock;
  for (std::size_t day = 0; day < known.size(); ++day) {
    const Market& market = instance->market;
    const int period = known[day].period;
    const double loss = std::max(market.buy_price[period] - market.sell_price[period], 0.0) / 2 / days;
    made += known[day].supply;
    problem.days[day].cost = {-instance->producer.holding_cost,
                              {{made - instance->producer.capacity, loss, 0},
                               {made, 0, loss + market.order_cost[period] / daily_use / days}}};
  }
}

/// The plant sells what its store cannot hold. On the eve of a shortage it buys what the later days lack, as
/// far as the store holds that. Returns the stock to trade to on the first of the `days`.
std::optional<double> trade_for(double stock, double capacity, std::span<const simulation::Day> days,
                                std::span<const double> loads, double rounding) {
  const double position = stock + days[0].supply - loads[0];
  const double for_tomorrow = days.size() > 1 ? loads[1] - days[1].supply : 0;
  if (position < -rounding || (position < for_tomorrow - rounding && for_tomorrow <= capacity)) {
    double needed = 0;
    for (std::size_t later = days.size() - 1; later > 0; --later)
      needed = std::max(needed + loads[later] - days[later].supply, 0.0);
    return std::min(needed, capacity);
  }
  return position > capacity + rounding ? std::optional(capacity) : std::nullopt;
}

}  // namespace

ScheduledDays schedule_days(const InventoryRoutingCase& given, const SolveOptions& options) {
  const Deadline deadline(options.time_limit, options.monitor);
  const Instance& instance = given.instance;
  const routing::Network network(instance, {std::vector<routing::Client>(given.tanks.size())},
                                 options.threads);
  ScheduledDays result;
  const horizon::Itinerary itinerary =
      search_days(benchmark_problem(given, network), options, deadline, result.outcome);
  simulation::Day day{.supply = instance->producer.supply.mean(0)};
  std::vector<double> tanks;
  for (std::size_t index = 0; index < given.tanks.size(); ++index) {
    tanks.push_back(given.tanks[index].opening);
    day.demands.push_back(instance->customers[index].demand[0].mean);
  }
  simulation::World world(instance, tanks, given.plant.opening, 0);
  world.record(result.ledger, instance->periods);
  simulation::Tally tally(instance.customer_count());
  const auto refuse = [&](const std::string& site) {
    throw InfeasibleError(
        {fmt::format("In the best plan that was found, {} falls below its minimum on day {}.", site,
                     day.period + 1)},
        false);
  };
  for (; day.period < instance->periods; ++day.period) {
    world.carry_out(day, {simulation::runs_of(itinerary[day.period])}, tally);
    // The benchmark has its own rule for holding: each site's price, on its closing stock.
    tally.costs.holding += given.plant.holding * world.plant_stock();
    if (tally.shortages > 0) refuse("the depot");
    for (std::size_t index = 0; index < tanks.size(); ++index) {
      tally.costs.holding += given.tanks[index].holding * world.tanks()[index];
      if (world.tanks()[index] < given.tanks[index].least)
        refuse("customer " + instance->customers[index].id);
    }
  }
  result.cost = tally.costs;
  result.stock_change = tally.stock_gained();
  return result;
}

ScheduledDays schedule_days(const Instance& instance, const Readings& readings, int days,
                            const SolveOptions& options) {
  if (days < 1 || days > most_scheduled_days)
    throw InputError("", "days", fmt::format("is {}; use 1 to {}", days, most_scheduled_days));
  const Deadline deadline(options.time_limit, options.monitor);
  const std::vector<double> tanks = policy::every_tank(instance, readings);
  const policy::UsualMonth usual(instance);
  std::vector<simulation::Day> known(days);
  std::vector<int> months;
  for (int index = 0; index < days; ++index) {
    simulation::Day& day = known[index];
    day.period = (readings.period + index) % instance->periods;
    if (readings.date) day.date = *readings.date + std::chrono::days(index);
    months.push_back(day.date && has_seasons(instance.data()) ? month_of(*day.date) : 0);
    day.supply = index < std::ssize(readings.forecasts)
                     ? readings.forecasts[index]
                     : usual.supply_factor(months.back()) * instance->producer.supply.mean(day.period);
  }
  const policy::DailyTerms terms(usual, {}, options.threads);
  const simulation::Exceptions exceptions = policy::exceptions_of(instance, readings, tanks);
  policy::DaysAhead ahead(terms, {.period = readings.period, .tanks = tanks, .exceptions = &exceptions},
                          policy::RecentUse(usual), months);
  price_plant(instance, readings.stock, known, ahead.problem());
  ScheduledDays result;
  const horizon::Itinerary itinerary = search_days(ahead.problem(), options, deadline, result.outcome);
  result.at_risk = ahead.risks(itinerary);

  std::vector<simulation::Orders> orders;
  std::vector<double> loads;
  for (int index = 0; index < days; ++index) {
    orders.push_back({simulation::runs_of(itinerary[index])});
    loads.push_back(orders.back().load());
    for (int customer = 0; customer < std::ssize(tanks); ++customer)
      known[index].demands.push_back(ahead.use(customer, index));
  }
  const double rounding = 1e-9 * std::ranges::max(loads);
  simulation::World world(instance, tanks, readings.stock, rounding);
  world.record(result.ledger, days);
  simulation::Tally tally(instance.customer_count());
  for (int index = 0; index < days; ++index) {
    orders[index].trade_to =
        trade_for(world.plant_stock(), instance->producer.capacity, std::span(known).subspan(index),
                  std::span(loads).subspan(index), rounding);
    world.carry_out(known[index], orders[index], tally);
  }
  result.cost = tally.costs;
  result.stock_change = tally.stock_gained();
  return result;
}

}  // namespace milkrun
