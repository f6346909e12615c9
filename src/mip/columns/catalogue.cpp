#include "mip/columns/catalogue.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "delivery/scheduler.hpp"
#include "delivery/tour.hpp"
#include "mip/columns/customer_sets.hpp"
#include "model/features.hpp"
#include "support/parallel.hpp"

namespace milkrun {
namespace {

constexpr std::size_t most_column_periods = 16'000'000;  // Some 400 MB.
constexpr std::size_t most_schedules_tried = 1'000'000;  // For one group.
constexpr std::size_t sets_per_part = 64;
constexpr int parts_per_wave = 16;

/// A column must cost the same whatever the other columns are, and only the trip limits may tie them
/// together.
constexpr FeatureSet catalogue_covers{
    Feature::regimes,        Feature::skewed_supply,  Feature::supply_by_period,  Feature::prices_by_period,
    Feature::plant_holding,  Feature::skewed_demand,  Feature::demand_by_period,  Feature::own_service_levels,
    Feature::closed_periods, Feature::vehicle_types,  Feature::trip_limits,       Feature::tour_limits,
    Feature::road_matrix,    Feature::multiple_loads, Feature::per_delivery_test, Feature::seasonal_supply};

bool has_trip_limit(const Instance& instance, int vehicle) {
  return instance->vehicles[vehicle].max_trips_per_period.has_value();
}

}  // namespace

/// Prices sets of customers and appends them to a catalogue.
class Catalogue::Lister {
 public:
  Lister(Catalogue& catalogue, Schedules schedules)
      : catalogue_(catalogue),
        instance_(catalogue.table().instance()),
        all_schedules_(schedules == Schedules::all),
        cluster_(catalogue.table()),
        schedulers_(instance_->vehicles.size()) {}

  void add(std::vector<int> customers) {
    cluster_.assign(customers);
    found_.clear();
    tried_ = 0;
    std::optional<Tour> shortest;
    std::optional<Column> cheapest;
    for (int vehicle = 0; vehicle < std::ssize(schedulers_); ++vehicle) {
      if (!cluster_.allows(vehicle) || cluster_.longest_gap(vehicle) == 0) continue;
      if (!shortest) shortest = shortest_tour(instance_, customers);
      if (std::ssize(customers) > exact_tour_stops) catalogue_.exact_tours_ = false;
      const Vehicle& type = instance_->vehicles[vehicle];
      const std::optional<Tour> tour = shortest_drivable_tour(instance_, type, *shortest);
      if (!tour) continue;
      schedulers_[vehicle].reset(cluster_, vehicle, trip_cost(type, tour->distance));
      if (all_schedules_ || has_trip_limit(instance_, vehicle)) list_schedules(vehicle);
      if (has_trip_limit(instance_, vehicle)) continue;
      const std::optional<PricedSchedule> best = schedulers_[vehicle].cheapest();
      if (best && (!cheapest || best->cost < cheapest->cost)) {
        cheapest = Column{0, vehicle, arbitrary_rotation(best->schedule), best->cost, true};
      }
    }
    if (cheapest) found_.push_back(*cheapest);
    drop_dominated();
    if (!found_.empty()) store(std::move(customers));
  }

 private:
  /// All rotations tie when purchasing is ignored. Starting every route in the same period would make
  /// planning routes first look worse than it is, so each group takes a rotation that is as good as random.
  [[nodiscard]] Schedule arbitrary_rotation(Schedule schedule) const {
    if (!cluster_.table().routes_rotate()) return schedule;
    const int shift = static_cast<int>(set_key(cluster_.customers()) % instance_->periods);
    return rotated(schedule, shift, instance_->periods);
  }

  void list_schedules(int vehicle) {
    for (int first = 0; first < schedulers_[vehicle].longest_gap(); ++first) {
      if (runs_in(cluster_.open_periods(), first)) extend(vehicle, only_period(first), first, 0);
    }
  }

  /// Tries every way to go on from the delivery in period `last`, whose gap `behind` is 0 if still unknown.
  void extend(int vehicle, Schedule schedule, int last, int behind) {
    Scheduler& scheduler = schedulers_[vehicle];
    if (++tried_ > most_schedules_tried) {
      refuse_enumeration(fmt::format("a cycle of {} periods gives a single route too many schedules to list",
                                     instance_->periods));
    }
    if (const std::optional<PricedSchedule> priced = scheduler.price(schedule);
        priced && keeps_trip_limit(vehicle, schedule)) {
      found_.push_back({0, vehicle, schedule, priced->cost, has_trip_limit(instance_, vehicle)});
    }
    for (int gap = 1; gap <= scheduler.longest_gap() && last + gap < instance_->periods; ++gap) {
      if (!runs_in(cluster_.open_periods(), last + gap)) continue;
      if (behind > 0 && scheduler.delivery({last, behind, gap}) == nullptr) continue;
      extend(vehicle, schedule | only_period(last + gap), last + gap, gap);
    }
  }

  bool keeps_trip_limit(int vehicle, Schedule schedule) {
    const std::optional<int> limit = instance_->vehicles[vehicle].max_trips_per_period;
    if (!limit) return true;
    int most = 0;
    for_each_visit(schedule, instance_->periods,
                   [&](Visit visit) { most = std::max(most, schedulers_[vehicle].delivery(visit)->trips); });
    return most <= *limit;
  }

  /// A schedule's loads are the same on any vehicle, so those without a trip limit need only the cheapest.
  void drop_dominated() {
    const auto role = [&](const Column& column) {
      return std::pair(column.schedule, has_trip_limit(instance_, column.vehicle) ? column.vehicle : -1);
    };
    std::ranges::sort(found_, {}, [&](const Column& column) {
      return std::tuple(role(column), !column.essential, column.cost, column.vehicle);
    });
    const auto same_role = [&](const Column& one, const Column& other) { return role(one) == role(other); };
    found_.erase(std::unique(found_.begin(), found_.end(), same_role), found_.end());
    std::ranges::stable_sort(found_, {}, &Column::cost);
  }

  void store(std::vector<int> customers) {
    const auto periods = static_cast<std::size_t>(instance_->periods);
    catalogue_.groups_.push_back({std::move(customers), 0, static_cast<int>(found_.size())});
    for (const Column& column : found_) {
      const std::size_t start = catalogue_.columns_.size() * periods;
      catalogue_.columns_.push_back(column);
      catalogue_.trips_.resize(start + periods);
      if (all_schedules_) catalogue_.moments_.resize(2 * (start + periods));
      for_each_visit(column.schedule, instance_->periods, [&](Visit visit) {
        const DeliveryPrice& delivery = *schedulers_[column.vehicle].delivery(visit);
        catalogue_.trips_[start + visit.period] = static_cast<std::uint16_t>(delivery.trips);
        if (!all_schedules_) return;
        catalogue_.moments_[2 * start + visit.period] = delivery.load_mean;
        catalogue_.moments_[2 * start + periods + visit.period] = delivery.load_variance;
      });
    }
  }

  Catalogue& catalogue_;
  const Instance& instance_;
  bool all_schedules_;
  Cluster cluster_;
  std::vector<Scheduler> schedulers_;  ///< By vehicle.
  std::vector<Column> found_;
  std::size_t tried_ = 0;
};

std::uint64_t set_key(std::span<const int> customers) {
  std::uint64_t key = 0;
  for (const int customer : customers) key ^= customer_key(customer);
  return key;
}

Catalogue::Catalogue(const StockTable& table, Schedules schedules, int threads, const Deadline& deadline,
                     double size)
    : table_(&table), covered_(catalogue_covers.covers(table.instance())) {
  std::vector<std::vector<int>> sets = possible_customer_sets(table, size);
  const auto most = static_cast<std::size_t>(size * most_column_periods);
  const auto require_room = [&](const Catalogue& catalogue) {
    if (catalogue.trips_.size() <= most) return;
    refuse_enumeration(
        fmt::format("it has more than {} routes, counting each schedule", most / table.periods()));
  };
  for (std::size_t done = 0; done < sets.size() && !cut_short_; done += sets_per_part * parts_per_wave) {
    deadline.report({.stage = fmt::format("Listing routes, {}% done", 100 * done / sets.size())});
    std::vector<Catalogue> parts(parts_per_wave, Catalogue(table));
    parallel_for(parts_per_wave, threads, [&](int index) {
      Catalogue& part = parts[index];
      Lister lister(part, schedules);
      const std::size_t first = done + index * sets_per_part;
      for (std::size_t set = first; set < std::min(first + sets_per_part, sets.size()); ++set) {
        // Customers alone are always listed, so that there is some plan to return.
        part.cut_short_ = sets[set].size() > 1 && deadline.reached();
        if (part.cut_short_) break;
        lister.add(std::move(sets[set]));
        require_room(part);
      }
    });
    for (Catalogue& part : parts) append(std::move(part));
    require_room(*this);
  }
}

void Catalogue::append(Catalogue&& part) {
  auto column = part.columns_.begin();
  for (Group& group : part.groups_) {
    const int index = static_cast<int>(groups_.size());
    group.first_column = static_cast<int>(columns_.size());
    for (int count = 0; count < group.column_count; ++count) columns_.emplace_back(*column++).group = index;
    group_by_key_.emplace(set_key(group.customers), index);
    groups_.push_back(std::move(group));
  }
  moments_.insert(moments_.end(), part.moments_.begin(), part.moments_.end());
  trips_.insert(trips_.end(), part.trips_.begin(), part.trips_.end());
  cut_short_ = cut_short_ || part.cut_short_;
  exact_tours_ = exact_tours_ && part.exact_tours_;
}

std::optional<int> Catalogue::find_group(std::uint64_t key) const {
  const auto found = group_by_key_.find(key);
  return found == group_by_key_.end() ? std::nullopt : std::optional(found->second);
}

std::string_view Catalogue::why_incomplete() const {
  if (!covered_)
    return "its proof does not cover time windows, nor demand that has seasons or moves together";
  if (cut_short_) return "the time ended before every route was listed";
  return exact_tours_ ? "" : "a route may have too many stops for its shortest tour to be proven";
}

Route Catalogue::route(int column) const {
  const Instance& instance = table_->instance();
  const Column& chosen = columns_[column];
  const Tour shortest = shortest_tour(instance, groups_[chosen.group].customers);
  return {shortest_drivable_tour(instance, instance->vehicles[chosen.vehicle], shortest).value().stops,
          to_periods(chosen.schedule), chosen.vehicle};
}

Plan Catalogue::plan(const Selection& selection) const {
  Selection ordered = selection;
  std::ranges::sort(ordered, {},
                    [&](int column) { return groups_[columns_[column].group].customers.front(); });
  Plan plan;
  for (const int column : ordered) plan.routes.push_back(route(column));
  return plan;
}

Selection Catalogue::selection(const Plan& plan) const {
  const Instance& instance = table_->instance();
  Selection selection;
  for (const Route& route : plan.routes) {
    const std::optional<int> group = find_group(set_key(route.stops));
    if (!group) return {};
    std::optional<int> match;
    const Group& choices = groups_[*group];
    for (int index = choices.first_column; index < choices.end_column(); ++index) {
      const Column& column = columns_[index];
      const bool unlimited = !has_trip_limit(instance, column.vehicle);
      const bool same =
          column.schedule == to_schedule(route.periods) && (unlimited || column.vehicle == route.vehicle);
      if (same || (unlimited && !match)) match = index;
      if (same) break;
    }
    if (!match) return {};
    selection.push_back(*match);
  }
  return selection;
}

}  // namespace milkrun
