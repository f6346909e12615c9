#include "evaluation/months.hpp"

#include <cmath>

#include "model/cost_parts.hpp"

namespace milkrun {
namespace {

MonthFactors shares_of(const Year& year) {
  MonthFactors shares{};
  for (int day = 0; day < year.days(); ++day) shares.at(year.season_of(day).month) += 1.0 / year.days();
  return shares;
}

/// The deviation that comes of this is the mean of those within a month.
void add_delivery(Delivery& sum, const Delivery& delivery, double share) {
  sum.trips = std::max(sum.trips, delivery.trips);
  sum.load_mean += share * delivery.load_mean;
  sum.load_sd += share * delivery.load_sd;
  sum.overflow_probability += share * delivery.overflow_probability;
  sum.expected_overflow += share * delivery.expected_overflow;
  sum.levels.resize(delivery.levels.size());
  sum.quantities.resize(delivery.levels.size());
  for (std::size_t stop = 0; stop < delivery.levels.size(); ++stop) {
    sum.levels[stop] += share * delivery.levels[stop];
    sum.quantities[stop] += share * delivery.quantities[stop];
  }
}

void add_month(Evaluation& sum, const Evaluation& month, double share) {
  add_cost(sum.cost, month.cost, share);
  sum.delivered += share * month.delivered;
  for (std::size_t route = 0; route < month.routes.size(); ++route) {
    add_cost(sum.routes[route].cost, month.routes[route].cost, share);
    for (std::size_t index = 0; index < month.routes[route].deliveries.size(); ++index)
      add_delivery(sum.routes[route].deliveries[index], month.routes[route].deliveries[index], share);
  }
  for (std::size_t period = 0; period < month.periods.size(); ++period) {
    PeriodEvaluation& mean = sum.periods[period];
    mean.load_mean += share * month.periods[period].load_mean;
    mean.load_sd += share * month.periods[period].load_sd;
    for (std::size_t type = 0; type < mean.trips.size(); ++type)
      mean.trips[type] = std::max(mean.trips[type], month.periods[period].trips[type]);
  }
}

}  // namespace

PricedRoutes mean_over_year(const Year& year, std::vector<PricedRoutes> months) {
  const Evaluation& first = months.front().evaluation;
  PricedRoutes whole{{.plan = first.plan, .routes = first.routes}, {}};
  Evaluation& sum = whole.evaluation;
  for (RouteEvaluation& route : sum.routes) {
    route.cost = {};
    for (Delivery& delivery : route.deliveries)
      delivery = {delivery.period, delivery.periods_since_last, delivery.periods_until_next};
  }
  for (const PeriodEvaluation& period : first.periods) sum.periods.push_back({.trips = period.trips});
  const MonthFactors shares = shares_of(year);
  for (int month = 0; month < months_a_year; ++month) {
    auto& [priced, loads] = months[month];
    add_month(sum, priced, shares.at(month));
    sum.months.push_back(
        {.cost = priced.cost, .delivered = priced.delivered, .routes = std::move(priced.routes)});
    whole.loads.insert(whole.loads.end(), loads.begin(), loads.end());
  }
  return whole;
}

void add_months(const InstanceData& data, Evaluation& evaluation) {
  const Year year(data);
  if (!year.seasonal()) return;
  evaluation.months.resize(months_a_year, {.cost = evaluation.cost, .delivered = evaluation.delivered});
  const MonthFactors shares = shares_of(year);
  const MonthFactors factors = month_factors(data.producer.supply.seasons);
  double supply = 0;
  for (int period = 0; period < data.periods; ++period) supply += data.producer.supply.mean(period);
  for (int month = 0; month < months_a_year; ++month) {
    evaluation.months[month].cost.purchasing = 0;
    evaluation.months[month].supply = factors.at(month) * supply;
  }
  const std::vector<PlantPeriod>& days = evaluation.purchasing.year;
  const Market& market = data.market;
  for (int day = 0; day < year.days(); ++day) {
    const int period = day % data.periods;
    const PlantPeriod& plant = days[day];
    const int index = year.season_of(day).month;
    MonthEvaluation& month = evaluation.months[index];
    const double per_day = 1 / (shares.at(index) * year.days());
    const double per_cycle = data.periods * per_day;
    month.cost.purchasing +=
        per_cycle * (market.buy_price[period] * plant.bought - market.sell_price[period] * plant.sold +
                     market.order_cost[period] * plant.order_probability +
                     market.shortage_cost[period] * plant.shortage_probability +
                     data.producer.holding_cost * plant.stock_mean);
    month.bought += per_cycle * plant.bought;
    month.sold += per_cycle * plant.sold;
    month.stock_change +=
        per_cycle * (plant.stock_mean - days[(day + year.days() - 1) % year.days()].stock_mean);
    month.stock_mean += per_day * plant.stock_mean;
    month.shortage_probability += per_day * plant.shortage_probability;
  }
}

}  // namespace milkrun
