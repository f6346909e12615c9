#include "solver/infeasibility.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "delivery/load.hpp"
#include "delivery/scheduler.hpp"
#include "delivery/tour.hpp"
#include "model/features.hpp"
#include "model/geometry.hpp"
#include "model/limits.hpp"
#include "solver/round_trips.hpp"
#include "support/text.hpp"

namespace milkrun {
namespace {

/// Each reason needs a customer to be no easier to serve in company than alone, but for the roads there.
constexpr FeatureSet reasons_cover{
    Feature::regimes,          Feature::skewed_supply,      Feature::supply_by_period,
    Feature::prices_by_period, Feature::plant_holding,      Feature::skewed_demand,
    Feature::demand_by_period, Feature::own_service_levels, Feature::closed_periods,
    Feature::vehicle_types,    Feature::trip_limits,        Feature::tour_limits,
    Feature::road_matrix,      Feature::multiple_loads,     Feature::per_delivery_test,
    Feature::seasonal_supply,  Feature::correlated_demand,  Feature::time_windows};

class CustomerCheck {
 public:
  explicit CustomerCheck(const StockTable& table) : table_(table), instance_(table.instance()) {}

  std::vector<std::string> run() {
    for (int customer = 0; customer < instance_.customer_count(); ++customer) check(customer);
    return std::move(reasons_);
  }

 private:
  void add(int customer, const std::string& reason) {
    reasons_.push_back(fmt::format("{} {}.", instance_->customers[customer].id, reason));
  }

  void check(int customer) {
    if (table_.open_periods(customer) == 0) {
      return add(customer, "is closed in every period in which the plant is open; open at least one");
    }
    std::vector<int> types;
    for (int type = 0; type < std::ssize(instance_->vehicles); ++type) {
      const bool allowed = (table_.allowed_vehicles(customer) >> type & 1U) != 0;
      if (allowed && instance_->vehicles[type].max_trips_per_period != 0) types.push_back(type);
    }
    if (types.empty()) {
      return add(customer,
                 "has no vehicle: max_trips_per_period is 0 for every type that may call; allow a trip");
    }
    const std::vector<int> in_reach = types_in_reach(customer, types);
    check_sizes(customer, in_reach.empty() ? types : in_reach);
  }

  /// Those that might get there and back. If there are none, it says why.
  std::vector<int> types_in_reach(int customer, const std::vector<int>& types) {
    const Tour direct = measure_tour(instance_, std::span(&customer, 1));
    if (std::ranges::all_of(types, [&](int type) { return can_drive(instance_->vehicles[type], direct); }))
      return types;
    if (distances_.out.empty()) {
      distances_ = least_distances(instance_);
      durations_ = least_durations(instance_);
    }
    if (distances_.total(customer) == no_road) {
      add(customer,
          fmt::format("cannot be reached: no road leads {} {}, even by other sites; add one to the matrix",
                      distances_.out[customer] == no_road ? "there from" : "from there back to",
                      instance_->producer.id));
      return {};
    }
    if (misses_a_window(customer)) return {};
    std::vector<int> in_reach;
    std::vector<std::string> obstacles;
    for (const int type : types) {
      const Vehicle& vehicle = instance_->vehicles[type];
      const std::size_t known = obstacles.size();
      const auto test = [&](std::string_view name, std::optional<double> limit, double least,
                            std::string_view unit) {
        if (!limit || within(least, *limit)) return;
        obstacles.push_back(fmt::format("the {} of {} is {} where the round trip needs at least {}{}", name,
                                        vehicle.id, *limit, readable_at_least(least), unit));
      };
      test("max_distance", vehicle.max_distance, distances_.total(customer), "");
      test("max_duration", vehicle.max_duration, durations_.total(customer), " minutes");
      if (obstacles.size() == known) in_reach.push_back(type);
    }
    if (in_reach.empty()) add(customer, "is too far away: " + listed(obstacles));
    return in_reach;
  }

  /// Whether even the quickest ways there and back do. It then says so.
  bool misses_a_window(int customer) {
    const Customer& given = instance_->customers[customer];
    const TimeWindow own = given.window.value_or(TimeWindow{0, no_limit});
    const TimeWindow plant = plant_window(instance_.data());
    const double arrival = plant.earliest + durations_.out[customer] - given.stop_duration;
    const double home = std::max(arrival, own.earliest) + given.stop_duration + durations_.back[customer];
    if (arrival > own.latest + Segment::rounding) {
      add(customer,
          fmt::format("cannot be reached before minute {}, but its window closes at {}; widen it, or "
                      "open the window of {} earlier",
                      readable_at_least(arrival), own.latest, instance_->producer.id));
    } else if (home > plant.latest + Segment::rounding) {
      add(customer,
          fmt::format("keeps a vehicle away until minute {}, but the window of {} closes at {}; widen "
                      "one of the two",
                      readable_at_least(home), instance_->producer.id, plant.latest));
    } else {
      return false;
    }
    return true;
  }

  void check_sizes(int customer, const std::vector<int>& types) {
    const std::span<const int> alone(&customer, 1);
    const Cluster cluster(table_, alone);
    const auto can_serve = [&](int type) {
      scheduler_.reset(cluster, type, 0);
      return scheduler_.price(cluster.open_periods()) || scheduler_.cheapest();
    };
    if (std::ranges::any_of(types, can_serve)) return;

    double tank = 0;
    double load = 0;
    const int periods = table_.periods();
    for_each_visit(cluster.open_periods(), periods, [&](Visit visit) {
      const double level = compute_base_stock(instance_, customer, visit.period, visit.ahead).level;
      const double last =
          compute_base_stock(instance_, customer, previous_period(visit, periods), visit.behind).level;
      tank = std::max(tank, level);
      load = std::max(load, required_capacity(instance_, alone, visit, level - last));
    });
    const std::string_view even = cluster.open_periods() == every_period(periods)
                                      ? "even with a delivery in every period"
                                      : "even with a delivery in every period that is not closed";
    if (const double capacity = instance_->customers[customer].capacity; !within(tank, capacity)) {
      add(customer,
          fmt::format("needs a tank capacity of {} {}, but has {}", readable_at_least(tank), even, capacity));
    }
    const Vehicle& largest = instance_->vehicles[std::ranges::max(
        types, {}, [&](int type) { return instance_->vehicles[type].capacity; })];
    const int trips = table_.needs_several_loads(customer) ? limits::trips_per_delivery : 1;
    if (within(load, trips * largest.capacity)) return;
    add(customer,
        fmt::format("needs a vehicle capacity of {} {}{}, but {} carries {}{}",
                    readable_at_least(load / trips), even,
                    trips > 1 ? fmt::format(" and the limit of {} loads each time", trips) : "", largest.id,
                    largest.capacity,
                    instance_->service.multiple_loads ? "" : "; or set service.multiple_loads to true"));
  }

  const StockTable& table_;
  const Instance& instance_;
  Scheduler scheduler_;
  RoundTrips distances_;
  RoundTrips durations_;
  std::vector<std::string> reasons_;
};

}  // namespace

std::vector<std::string> unservable_customers(const StockTable& table) { return CustomerCheck(table).run(); }

std::vector<std::string> fleet_shortfalls(const StockTable& table) {
  const InstanceData& data = table.instance().data();
  std::set<std::uint32_t> groups{~0U >> (32 - data.vehicles.size())};
  for (int customer = 0; customer < std::ssize(data.customers); ++customer)
    groups.insert(table.allowed_vehicles(customer));
  std::vector<std::string> reasons;
  for (const std::uint32_t group : groups) {
    const std::vector<int> members = to_periods(group);
    if (std::ranges::any_of(members, [&](int type) { return !data.vehicles[type].max_trips_per_period; }))
      continue;
    double per_period = 0;
    std::vector<std::string> types;
    for (const int type : members) {
      const Vehicle& vehicle = data.vehicles[type];
      per_period += vehicle.max_trips_per_period.value() * vehicle.capacity;
      types.push_back(vehicle.id);
    }
    double demand = 0;
    Schedule open = 0;
    std::vector<std::string> dependants;
    for (int customer = 0; customer < std::ssize(data.customers); ++customer) {
      if ((table.allowed_vehicles(customer) & ~group) != 0) continue;
      demand += table.least_load(customer);
      open |= table.open_periods(customer);
      dependants.push_back(data.customers[customer].id);
    }
    const double carried = per_period * std::popcount(open);
    if (open == 0 || within(demand, carried)) continue;
    reasons.push_back(
        fmt::format("Within max_trips_per_period, {} can carry {} per cycle, but the demand of {} takes at "
                    "least {}; allow more "
                    "trips or larger vehicles.",
                    listed(types), readable(carried), some_of(dependants), readable_at_least(demand)));
  }
  return reasons;
}

std::vector<std::string> remaining_obstacles(const Instance& instance, const Evaluation& closest) {
  std::vector<std::string> reasons;
  for (const Violation& violation : closest.violations) {
    std::vector<std::string> concerned;
    for (int index = 0; index < std::ssize(closest.plan.routes); ++index) {
      const Route& route = closest.plan.routes[index];
      if (violation.route ? index != *violation.route
                          : std::ranges::count(route.periods, violation.period) == 0)
        continue;
      for (const int stop : route.stops) concerned.push_back(instance->customers[stop].id);
    }
    reasons.push_back(
        fmt::format("In the closest plan found, for {}: {}", some_of(concerned), violation.message));
  }
  return reasons;
}

bool reasons_are_proofs(const Instance& instance) { return reasons_cover.covers(instance); }

std::vector<std::string> reasons_against_any_plan(const StockTable& table) {
  // Proof or not, no method can plan for such a customer.
  std::vector<std::string> reasons = unservable_customers(table);
  return reasons.empty() && reasons_are_proofs(table.instance()) ? fleet_shortfalls(table) : reasons;
}

}  // namespace milkrun
