#include "mip/tactical_bound.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "delivery/tour.hpp"
#include "evaluation/priced_routes.hpp"
#include "mip/bound/master.hpp"
#include "mip/bound/path_search.hpp"
#include "model/features.hpp"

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
constexpr double longest_usual_route = 14;
constexpr int near_neighbours = 32;
constexpr std::size_t most_paths = 500'000;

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
    columns.push_back({route.stops, route.vehicle, trips, priced.routes[index].cost.tactical()});
  }
  return columns;
}

class ColumnGeneration {
 public:
  ColumnGeneration(const StockTable& table, const Evaluation& priced, const Deadline& lp_deadline)
      : table_(table),
        instance_(table.instance()),
        customers_(instance_.customer_count()),
        usual_value_(priced.cost.tactical() / customers_),
        classes_(route_classes(table, std::clamp(2 * customers_, 64, 400))),
        latest_{shared_costs(instance_, priced), std::vector<double>(instance_->vehicles.size())},
        master_(instance_, latest_.values, (customers_ <= 100 ? 0.1 : 0.04) * usual_value_, lp_deadline) {
    master_.add(columns_of(priced));
  }

  /// Generates columns until the LP is solved or the budget is spent. Quick searches come first, and a
  /// thorough one whenever they have settled.
  void converge(Budget& budget) {
    const double close_enough = (customers_ <= 100 ? 1e-7 : 1e-6 * customers_) * usual_value_ * customers_;
    bool thorough = false;
    double thorough_work = 0;
    repair(latest_, false, budget);
    while (!budget.exhausted() && !(thorough && budget.left() < thorough_work)) {
      master_.move_box(latest_.values);
      const double centre = latest_.bound(instance_);
      const std::optional<Duals> proposed = master_.solve(budget);
      if (!proposed) return;
      const double work_before = budget.left();
      const bool proven = repair(*proposed, thorough, budget);
      if (thorough) thorough_work = work_before - budget.left();
      const double aim = proposed->bound(instance_);
      const bool held_back = master_.touches_box(*proposed) && std::abs(aim - centre) > close_enough;
      const bool settled = !held_back && aim - latest_.bound(instance_) <= close_enough;
      if (proven ? settled : thorough) return;
      thorough = settled;
    }
  }

  /// Without a proof so far, proves the latest duals; if that takes too long, ever smaller ones, for which
  /// the completion bounds cut off more.
  void prove(Budget& budget) {
    const Duals latest = latest_;
    for (const double share : {1.0, 0.98, 0.94, 0.85}) {
      Duals shrunk = latest;
      for (double& value : shrunk.values) value *= value > 0 ? share : 1;
      if (budget.exhausted() || (bound_ && *bound_ >= (1 - 1e-3) * shrunk.bound(instance_))) return;
      Budget attempt = budget.part(0.6);
      if (repair(shrunk, true, attempt)) return;
    }
  }

  [[nodiscard]] std::optional<double> bound() const { return bound_; }

 private:
  /// Looks for routes that undercut the duals, among near neighbours or `thorough`ly. Returns whether
  /// the search was exhaustive, in which case the repaired duals give a bound.
  bool repair(const Duals& duals, bool thorough, Budget& budget) {
    const double tolerance = 1e-8 * usual_value_;
    DualRepair repair(table_, duals, tolerance, budget);
    check_customers_alone(repair);
    const std::size_t beam = thorough ? most_paths : 200 + 10 * customers_;
    bool exhaustive = true;
    for (std::size_t index = 0; index < classes_.size(); ++index) {
      if (budget.exhausted() || (thorough && !exhaustive)) return false;
      const RouteClass& routes = classes_[index];
      if (near_.size() == index) near_.push_back(network_of(routes, near_neighbours, budget));
      const bool needs_more = thorough && !near_[index].whole;
      const std::optional<LegNetwork> whole =
          needs_more ? std::optional(network_of(routes, customers_, budget)) : std::nullopt;
      exhaustive =
          search_paths(instance_, routes, whole ? *whole : near_[index], beam, repair, budget) && exhaustive;
    }
    if (budget.exhausted()) return false;
    master_.add(repair.found());
    latest_ = repair.duals();
    if (exhaustive) bound_ = std::max(bound_.value_or(0), latest_.bound(instance_) - customers_ * tolerance);
    return exhaustive;
  }

  [[nodiscard]] LegNetwork network_of(const RouteClass& routes, int neighbours, Budget& budget) const {
    budget.spend((instance_->geographic ? 0.08 : 0.02) * std::pow(routes.members.size(), 2));
    return {instance_, routes, neighbours};
  }

  /// These may take several loads, which no class covers.
  void check_customers_alone(DualRepair& repair) const {
    for (int customer = 0; customer < customers_; ++customer) {
      const Tour tour = measure_tour(instance_, {&customer, 1});
      for (int vehicle = 0; vehicle < std::ssize(instance_->vehicles); ++vehicle) {
        const Vehicle& type = instance_->vehicles[vehicle];
        if (type.max_trips_per_period == 0 || !can_drive(type, tour)) continue;
        repair.check(tour.stops, vehicle, tour.distance);
      }
    }
  }

  const StockTable& table_;
  const Instance& instance_;
  int customers_;
  double usual_value_;  ///< Of a customer.
  std::vector<RouteClass> classes_;
  std::vector<LegNetwork> near_;  ///< By class.
  Duals latest_;                  ///< As last repaired.
  Master master_;
  std::optional<double> bound_;
};

}  // namespace

std::optional<double> tactical_bound(const StockTable& table, const Plan& good_plan, std::int64_t work_limit,
                                     const Deadline& deadline) {
  const int customers = table.instance().customer_count();
  if (!bound_covers.covers(table.instance())) return {};
  if (customers > most_bounded_customers || usual_route_length(good_plan, customers) > longest_usual_route)
    return {};
  Budget budget(static_cast<double>(work_limit), deadline);
  if (budget.exhausted()) return {};
  const Evaluation priced = price_routes(table, good_plan).evaluation;
  if (priced.cost.tactical() <= 0) return 0;  // No cost is negative.
  Budget converging = budget.part(0.6);
  ColumnGeneration generation(table, priced, converging.deadline());
  generation.converge(converging);
  generation.prove(budget);
  return generation.bound();
}

}  // namespace milkrun
