#include "policy/known_days.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "delivery/tour.hpp"
#include "horizon/search.hpp"
#include "policy/daily/days_ahead.hpp"
#include "policy/readings.hpp"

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

/// Puts a day's deliveries into the tanks, adds the cost of its trips, and returns its load.
double carry_out(const Instance& instance, const LedgerDay& day, std::vector<double>& tanks, Cost& cost) {
  double load = 0;
  for (const LedgerTrip& trip : day.trips) {
    std::vector<int> stops;
    for (const auto& [customer, quantity] : trip.stops) {
      stops.push_back(customer);
      tanks[customer] += quantity;
      load += quantity;
    }
    cost.transport += trip_cost(instance->vehicles[trip.vehicle], measure_tour(instance, stops).distance);
  }
  return load;
}

void note_stock_change(ScheduledDays& result) {
  const Ledger& ledger = result.ledger;
  result.stock_change =
      ledger.days.back().closing_stock + ledger.days.back().closing_tanks -
      std::reduce(ledger.opening_tanks.begin(), ledger.opening_tanks.end(), ledger.opening_stock);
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
void price_plant(const Instance& instance, const Ledger& ledger, horizon::Problem& problem) {
  const auto days = static_cast<double>(ledger.days.size());
  const double daily_use = problem.usual_use * instance.customer_count();
  double made = ledger.opening_stock;
  for (std::size_t day = 0; day < ledger.days.size(); ++day) {
    const Market& market = instance->market;
    const int period = ledger.days[day].period;
    const double loss = std::max(market.buy_price[period] - market.sell_price[period], 0.0) / 2 / days;
    made += ledger.days[day].supply;
    problem.days[day].cost = {-instance->producer.holding_cost,
                              {{made - instance->producer.capacity, loss, 0},
                               {made, 0, loss + market.order_cost[period] / daily_use / days}}};
  }
}

/// The plant sells what its store cannot hold. On the eve of a shortage it buys what the later days lack, as
/// far as the store holds that.
void trade_for(const Instance& instance, const std::vector<double>& loads, ScheduledDays& result) {
  const Market& market = instance->market;
  std::vector<LedgerDay>& days = result.ledger.days;
  double stock = result.ledger.opening_stock;
  const double rounding = 1e-9 * std::ranges::max(loads);
  for (std::size_t index = 0; index < days.size(); ++index) {
    LedgerDay& day = days[index];
    const double position = stock + day.supply - loads[index];
    double needed = 0;
    for (std::size_t later = days.size() - 1; later > index; --later)
      needed = std::max(needed + loads[later] - days[later].supply, 0.0);
    const bool lacks = position < -rounding;
    const double for_tomorrow = index + 1 < days.size() ? loads[index + 1] - days[index + 1].supply : 0;
    const bool buys =
        lacks || (position < for_tomorrow - rounding && for_tomorrow <= instance->producer.capacity);
    stock = std::clamp(buys ? needed : position, 0.0, instance->producer.capacity);
    day.buy = buys ? stock - position : 0;
    day.sell = position - stock > rounding ? position - stock : 0;
    day.closing_stock = stock;
    result.cost.purchasing +=
        (lacks ? market.shortage_cost[day.period] : 0) + (buys ? market.order_cost[day.period] : 0) +
        market.buy_price[day.period] * day.buy - market.sell_price[day.period] * day.sell +
        instance->producer.holding_cost * stock;
  }
}

}  // namespace

ScheduledDays schedule_days(const InventoryRoutingCase& given, const SolveOptions& options) {
  const Deadline deadline(options.time_limit, options.monitor);
  const Instance& instance = given.instance;
  const routing::Network network(instance, {std::vector<routing::Client>(given.tanks.size())},
                                 options.threads);
  ScheduledDays result{{given.plant.opening}};
  horizon::Itinerary itinerary =
      search_days(benchmark_problem(given, network), options, deadline, result.outcome);
  for (const InventoryRoutingCase::Stock& tank : given.tanks)
    result.ledger.opening_tanks.push_back(tank.opening);
  std::vector<double> tanks = result.ledger.opening_tanks;
  double stock = given.plant.opening;
  for (int period = 0; period < instance->periods; ++period) {
    LedgerDay& day = result.ledger.days.emplace_back(LedgerDay{.period = period,
                                                               .supply = instance->producer.supply.mean(0),
                                                               .trips = std::move(itinerary[period])});
    const auto refuse = [&](const std::string& site) {
      throw InfeasibleError(
          {fmt::format("In the best plan that was found, {} falls below its minimum on day {}.", site,
                       period + 1)},
          false);
    };
    day.closing_stock = stock += day.supply - carry_out(instance, day, tanks, result.cost);
    result.cost.holding += given.plant.holding * stock;
    if (stock < 0) refuse("the depot");
    for (std::size_t index = 0; index < tanks.size(); ++index) {
      day.closing_tanks += tanks[index] -= day.demand.emplace_back(instance->customers[index].demand[0].mean);
      result.cost.holding += given.tanks[index].holding * tanks[index];
      if (tanks[index] < given.tanks[index].least) refuse("customer " + instance->customers[index].id);
    }
  }
  note_stock_change(result);
  return result;
}

ScheduledDays schedule_days(const Instance& instance, const Readings& readings, int days,
                            const SolveOptions& options) {
  if (days < 1 || days > most_scheduled_days)
    throw InputError("", "days", fmt::format("is {}; use 1 to {}", days, most_scheduled_days));
  const Deadline deadline(options.time_limit, options.monitor);
  std::vector<double> tanks = policy::every_tank(instance, readings);
  ScheduledDays result{{readings.stock, tanks}};
  const policy::UsualMonth usual(instance);
  std::vector<int> months;
  for (int index = 0; index < days; ++index) {
    LedgerDay& day =
        result.ledger.days.emplace_back(LedgerDay{.period = (readings.period + index) % instance->periods});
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
  price_plant(instance, result.ledger, ahead.problem());
  horizon::Itinerary itinerary = search_days(ahead.problem(), options, deadline, result.outcome);
  result.at_risk = ahead.risks(itinerary);
  std::vector<double> loads;
  for (int index = 0; index < days; ++index) {
    LedgerDay& day = result.ledger.days[index];
    day.trips = std::move(itinerary[index]);
    loads.push_back(carry_out(instance, day, tanks, result.cost));
    for (int customer = 0; customer < std::ssize(tanks); ++customer) {
      const double filled = tanks[customer];
      day.closing_tanks += tanks[customer] -= day.demand.emplace_back(ahead.use(customer, index));
      result.cost.holding +=
          instance->costs.holding * (std::max(filled, 0.0) + std::max(tanks[customer], 0.0)) / 2;
    }
  }
  trade_for(instance, loads, result);
  note_stock_change(result);
  return result;
}

}  // namespace milkrun
