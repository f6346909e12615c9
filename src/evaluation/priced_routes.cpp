#include "evaluation/priced_routes.hpp"

#include <algorithm>

#include "delivery/load.hpp"
#include "delivery/tour.hpp"
#include "evaluation/months.hpp"
#include "evaluation/plan_cost.hpp"
#include "evaluation/plant_outflow.hpp"
#include "model/correlation.hpp"
#include "model/cost_parts.hpp"
#include "model/limits.hpp"
#include "model/sum_distribution.hpp"
#include "model/validation.hpp"

namespace milkrun {
namespace {

struct PricedDelivery {
  Delivery delivery;
  RandomSum load;
  double required = 0;
  double holding = 0;
};

PricedDelivery price_delivery(const StockTable& table, const Route& route, Visit visit) {
  const Instance& instance = table.instance();
  const int last = previous_period(visit, instance->periods);
  PricedDelivery priced{{visit.period, visit.behind, visit.ahead},
                        joint_demand(instance, route.stops, last, visit.behind)};
  Delivery& delivery = priced.delivery;
  double level_change = 0;
  for (const int stop : route.stops) {
    const BaseStock coming = table.base_stock(stop, visit.period, visit.ahead);
    const BaseStock past = table.base_stock(stop, last, visit.behind);
    delivery.levels.push_back(coming.level);
    delivery.quantities.push_back(coming.level - past.level + past.mean);
    level_change += coming.level - past.level;
    priced.holding += coming.holding;
  }
  priced.load += level_change;
  priced.required = required_capacity(instance, route.stops, visit, level_change);

  const Vehicle& vehicle = instance->vehicles[route.vehicle];
  if (route.stops.size() == 1 && table.needs_several_loads(route.stops.front())) {
    delivery.trips = std::min(trips_for(priced.required, vehicle), limits::trips_per_delivery);
  }
  const SumDistribution distribution(priced.load);
  delivery.load_mean = priced.load.mean();
  delivery.load_sd = priced.load.sd();
  delivery.overflow_probability = 1 - distribution.cdf(delivery.trips * vehicle.capacity);
  delivery.expected_overflow = distribution.expected_excess(delivery.trips * vehicle.capacity);
  return priced;
}

PricedRoutes price_as_tabulated(const StockTable& table, const Plan& plan) {
  const Instance& instance = table.instance();
  require_well_formed(instance, plan);
  PricedRoutes priced{{.plan = plan}, std::vector<RandomSum>(instance->periods)};
  Evaluation& evaluation = priced.evaluation;
  evaluation.periods.assign(instance->periods, {.trips = std::vector<int>(instance->vehicles.size())});
  Matrix required;
  for (Route& route : evaluation.plan.routes) {
    std::ranges::sort(route.periods);
    const Tour tour = measure_tour(instance, route.stops, MissingRoad::left_out);
    RouteEvaluation& result = evaluation.routes.emplace_back();
    result.distance = tour.distance;
    if (instance.has_durations()) result.duration = tour.duration;
    std::vector<double>& sizes = required.emplace_back();
    for_each_visit(to_schedule(route.periods), instance->periods, [&](Visit visit) {
      PricedDelivery run = price_delivery(table, route, visit);
      result.cost.transport +=
          run.delivery.trips * trip_cost(instance->vehicles[route.vehicle], result.distance);
      result.cost.holding += run.holding;
      result.cost.emergency += instance->costs.emergency * run.delivery.expected_overflow;
      evaluation.periods[visit.period].trips[route.vehicle] += run.delivery.trips;
      priced.loads[visit.period] += run.load;
      sizes.push_back(run.required);
      result.deliveries.push_back(std::move(run.delivery));
    });
    add_cost(evaluation.cost, result.cost);
  }
  for (int period = 0; period < instance->periods; ++period) {
    evaluation.periods[period].load_mean = priced.loads[period].mean();
    evaluation.periods[period].load_sd = priced.loads[period].sd();
    evaluation.delivered += priced.loads[period].mean();
  }
  if (has_correlated_demand(instance.data())) add_covariance(instance, evaluation, priced.loads);
  evaluation.violations = list_violations(table, evaluation, required);
  return priced;
}

}  // namespace

PricedRoutes price_routes(const StockTable& table, const Plan& plan) {
  PricedRoutes peak = price_as_tabulated(table, plan);
  if (table.months().empty()) return peak;
  std::vector<PricedRoutes> months;
  for (const StockTable& month : table.months()) months.push_back(price_as_tabulated(month, plan));
  PricedRoutes year = mean_over_year(Year(table.given().data()), std::move(months));
  year.evaluation.violations = std::move(peak.evaluation.violations);
  for (Violation& violation : year.evaluation.violations) {
    if (violation.constraint == Constraint::tank || violation.constraint == Constraint::vehicle_capacity)
      violation.message += " That is with each customer in its busiest month.";
  }
  return year;
}

std::vector<Violation> find_violations(const StockTable& table, const Plan& plan) {
  return price_as_tabulated(table, plan).evaluation.violations;
}

}  // namespace milkrun
