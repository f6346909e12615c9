#include "delivery/tour.hpp"

#include <algorithm>
#include <functional>

#include "delivery/tour_search.hpp"
#include "model/geometry.hpp"

namespace milkrun {
namespace {

/// Node 0 is the plant, and the customers follow.
SiteIndex site_at(std::span<const int> customers, std::size_t node) {
  return node == 0 ? SiteIndex::plant() : SiteIndex::of_customer(customers[node - 1]);
}

template <class Measure>
auto table_among(const Instance& instance, std::span<const int> customers, Measure measure) {
  std::vector<std::vector<std::decay_t<std::invoke_result_t<Measure, Segment>>>> table(customers.size() + 1);
  for (std::size_t from = 0; from < table.size(); ++from) {
    for (std::size_t to = 0; to < table.size(); ++to)
      table[from].push_back(
          std::invoke(measure, leg_between(instance, site_at(customers, from), site_at(customers, to))));
  }
  return table;
}

/// Makes a missing road longer than any tour without one, so that a search drives as few as it can.
Matrix with_finite_entries(Matrix matrix) {
  double longest = 0;
  for (const std::vector<double>& row : matrix) {
    for (const double entry : row) longest = entry == no_road ? longest : std::max(longest, entry);
  }
  const double penalty = longest * static_cast<double>(matrix.size()) + 1;
  for (std::vector<double>& row : matrix) std::ranges::replace(row, no_road, penalty);
  return matrix;
}

Tour tour_in_order(const Instance& instance, std::span<const int> customers, std::vector<int> order) {
  for (int& node : order) node = customers[node - 1];
  return measure_tour(instance, order);
}

Tour best_tour(const Instance& instance, std::span<const int> customers, Matrix lengths) {
  lengths = with_finite_entries(std::move(lengths));
  const bool exact = std::ssize(customers) <= exact_tour_stops;
  return tour_in_order(instance, customers, exact ? exact_order(lengths) : improved_order(lengths));
}

}  // namespace

Segment leg_between(const Instance& instance, SiteIndex from, SiteIndex to, MissingRoad missing) {
  Segment leg{instance.distance(from.row(), to.row())};
  if (leg.distance == no_road && missing == MissingRoad::endless) return {no_road, no_road};
  leg = leg.distance == no_road ? Segment{} : Segment{leg.distance, instance.duration(from.row(), to.row())};
  const Customer* customer = to.is_plant() ? nullptr : &instance->customers[to.customer()];
  if (const std::optional<TimeWindow> window =
          customer != nullptr ? customer->window : plant_window(instance.data())) {
    leg.earliest = window->earliest - leg.duration;
    leg.latest = window->latest - leg.duration;
  }
  leg.duration += customer != nullptr ? customer->stop_duration : 0;
  return leg;
}

Tour measure_tour(const Instance& instance, std::span<const int> stops, MissingRoad missing) {
  Segment whole = departure(instance);
  for_each_leg(stops, [&](SiteIndex from, SiteIndex to) {
    whole = merge(whole, leg_between(instance, from, to, missing));
  });
  return {{stops.begin(), stops.end()}, whole.distance, whole.duration, whole.on_time()};
}

Tour shortest_tour(const Instance& instance, std::span<const int> customers) {
  if (customers.size() <= 1) return measure_tour(instance, customers);
  return best_tour(instance, customers, table_among(instance, customers, &Segment::distance));
}

bool can_drive(const Vehicle& vehicle, const Tour& tour) {
  return tour.distance != no_road && tour.on_time &&
         within(tour.distance, vehicle.max_distance.value_or(no_limit)) &&
         within(tour.duration, vehicle.max_duration.value_or(no_limit));
}

std::optional<Tour> shortest_drivable_tour(const Instance& instance, const Vehicle& vehicle,
                                           const Tour& shortest) {
  if (can_drive(vehicle, shortest)) return shortest;
  // Another order can help only if time is the one obstacle, and does not follow distance.
  if ((instance->durations.empty() && !has_time_windows(instance.data())) ||
      !can_drive(vehicle, {{}, shortest.distance, 0})) {
    return {};
  }
  const std::vector<int>& customers = shortest.stops;
  const double most = vehicle.max_duration.value_or(no_limit);
  Tour tour = best_tour(instance, customers, table_among(instance, customers, &Segment::duration));
  // No order beats the quickest but by waiting less.
  if (std::ssize(customers) <= exact_tour_stops &&
      (within(tour.duration, most) || has_time_windows(instance.data()))) {
    if (auto order = exact_order_within(table_among(instance, customers, std::identity()), most))
      tour = tour_in_order(instance, customers, std::move(*order));
  }
  return can_drive(vehicle, tour) ? std::optional(tour) : std::nullopt;
}

}  // namespace milkrun
