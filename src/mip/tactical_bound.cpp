#include "mip/tactical_bound.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "delivery/tour.hpp"
#include "evaluation/priced_routes.hpp"
#include "mip/bound/relaxed_generation.hpp"
#include "mip/bound/route_generation.hpp"
#include "mip/columns/load_screen.hpp"
#include "model/features.hpp"
#include "support/text.hpp"

// The LP only proposes duals. A bound comes from duals that an exhaustive search has made feasible, so
// it holds wherever the LP was stopped, and does not rest on the solver's tolerances.
namespace milkrun {
namespace {

/// The plant's features do not touch the routes' cost. Of the others, `LoadScreen` and `RouteClass` relax
/// each.
constexpr FeatureSet bound_covers{
    Feature::regimes,        Feature::skewed_supply,  Feature::supply_by_period,  Feature::prices_by_period,
    Feature::plant_holding,  Feature::skewed_demand,  Feature::demand_by_period,  Feature::own_service_levels,
    Feature::closed_periods, Feature::vehicle_types,  Feature::trip_limits,       Feature::tour_limits,
    Feature::road_matrix,    Feature::multiple_loads, Feature::per_delivery_test, Feature::seasonal_supply};

constexpr int most_bounded_customers = 2000;
// Real routes can be searched in a moment if they have this many stops and need no convolution, or the second
// number among few customers.
constexpr double short_route = 4.5;
constexpr double short_among_few = 14;
constexpr int few_customers = 30;
// With more customers and several vehicle types, the work of a default run ends before any proof.
constexpr int most_with_vehicle_types = 150;
// Beyond this product, with long routes, a minute gave no proof, and the time is better spent on the plan.
constexpr double most_stops_by_customers = 3000;
constexpr double close_bound = 0.99;  // Of the plan's cost. Beyond it, time is better spent on the plan.

/// The number of stops on the route of an average customer.
double usual_route_length(const Plan& plan, int customers) {
  double squares = 0;
  for (const Route& route : plan.routes) squares += std::pow(route.stops.size(), 2);
  return squares / customers;
}

/// A first guess at the duals: each route's cost, shared in proportion to demand and a little evenly.
std::vector<double> shared_costs(const Instance& instance, const Evaluation& priced) {
  std::vector<double> values(instance.customer_count());
  for (std::size_t index = 0; index < priced.routes.size(); ++index) {
    const std::vector<int>& stops = priced.plan.routes[index].stops;
    double demand = 0;
    for (const int stop : stops) demand += cycle_demand(instance, stop).mean();
    const double even = 1 / static_cast<double>(stops.size());
    for (const int stop : stops) {
      const double by_demand = demand > 0 ? cycle_demand(instance, stop).mean() / demand : even;
      values[stop] = priced.routes[index].cost.tactical() * (0.8 * by_demand + 0.2 * even);
    }
  }
  return values;
}

std::vector<BoundColumn> columns_of(const Evaluation& priced) {
  std::vector<BoundColumn> columns;
  for (std::size_t index = 0; index < priced.routes.size(); ++index) {
    const Route& route = priced.plan.routes[index];
    int trips = 0;
    for (const Delivery& delivery : priced.routes[index].deliveries) trips += delivery.trips;
    columns.push_back({.customers = route.stops,
                       .vehicle = route.vehicle,
                       .trips = trips,
                       .cost = priced.routes[index].cost.tactical(),
                       .schedule = to_schedule(route.periods)});
  }
  return columns;
}

}  // namespace

TacticalBound tactical_bound(const StockTable& table, const Plan& good_plan, const BoundEffort& effort,
                             const Deadline& deadline) {
  const Instance& instance = table.instance();
  const int customers = instance.customer_count();
  if (!bound_covers.covers(instance))
    return {{}, "its proof does not cover time windows, nor demand that has seasons or moves together"};
  if (customers > most_bounded_customers)
    return {{}, fmt::format("its proof covers at most {} customers", most_bounded_customers)};
  const double length = usual_route_length(good_plan, customers);
  if (length > short_route && length * customers > most_stops_by_customers)
    return {{},
            fmt::format("its proof cannot search routes of about {:.0f} stops among {} customers", length,
                        customers)};
  const bool quick = customers <= few_customers ? length <= short_among_few
                                                : length <= short_route && table.all_demand_is_normal();
  const RoutePricing pricing = effort.pricing.value_or(quick ? RoutePricing::real : RoutePricing::relaxed);
  const bool hopeless = customers > most_with_vehicle_types && instance->vehicles.size() > 1;
  Budget budget(effort.work, deadline);
  std::optional<double> bound;
  if (!budget.exhausted() && ((pricing == RoutePricing::real && !hopeless) || effort.ample)) {
    const Evaluation priced = price_routes(table, good_plan).evaluation;
    if (priced.cost.tactical() <= 0) return {0};  // No cost is negative.
    const Duals guess{shared_costs(instance, priced), std::vector<double>(instance->vehicles.size())};
    const bool relaxes = effort.ample && effort.pricing != RoutePricing::real;
    if (pricing == RoutePricing::real) {
      Budget first = budget.part(relaxes ? 0.5 : 1);
      bound = real_route_bound(table, guess, columns_of(priced), first);
    }
    const double enough = close_bound * priced.cost.tactical();
    if (relaxes && !budget.exhausted() && !(bound >= enough))
      bound =
          std::max(bound, relaxed_bound(table, guess, columns_of(priced), enough, effort.threads, budget));
  }
  if (bound) return {bound};
  return {{},
          fmt::format("a proof for {} on routes of about {} takes more time than it had; "
                      "a {}time limit gives it more",
                      counted(customers, "customer"), counted(std::lround(length), "stop"),
                      deadline.limited() ? "longer " : "")};
}

}  // namespace milkrun
