#include "delivery/tour.hpp"

#include <algorithm>

#include "delivery/tour_search.hpp"
#include "delivery/within.hpp"

namespace milkrun {
namespace {

template <class Measure>
Matrix local_matrix(std::span<const int> customers, Measure measure) {
  const auto site = [&](std::size_t node) { return node == 0 ? 0 : customers[node - 1] + 1; };
  Matrix matrix(customers.size() + 1, std::vector<double>(customers.size() + 1));
  for (std::size_t from = 0; from < matrix.size(); ++from) {
    for (std::size_t to = 0; to < matrix.size(); ++to) matrix[from][to] = measure(site(from), site(to));
  }
  return matrix;
}

Matrix distances_among(const Instance& instance, std::span<const int> customers) {
  return local_matrix(customers, [&](int from, int to) { return instance.distance(from, to); });
}

Matrix durations_among(const Instance& instance, std::span<const int> customers) {
  return local_matrix(customers, [&](int from, int to) { return leg_between(instance, from, to).duration; });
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

Leg leg_between(const Instance& instance, int from, int to, MissingRoad missing) {
  const double distance = instance.distance(from, to);
  const double stop = to == 0 ? 0 : instance->customers[to - 1].stop_duration;
  if (distance == no_road) return missing == MissingRoad::endless ? Leg{no_road, no_road} : Leg{0, stop};
  return {distance, instance.duration(from, to) + stop};
}

Tour measure_tour(const Instance& instance, std::span<const int> stops, MissingRoad missing) {
  const auto [distance, duration] = sum_of_legs(
      -1, stops, [&](int from, int to) { return leg_between(instance, from + 1, to + 1, missing); });
  return {{stops.begin(), stops.end()}, distance, duration};
}

Tour shortest_tour(const Instance& instance, std::span<const int> customers) {
  if (customers.size() <= 1) return measure_tour(instance, customers);
  return best_tour(instance, customers, distances_among(instance, customers));
}

bool can_drive(const Vehicle& vehicle, const Tour& tour) {
  return tour.distance != no_road && within(tour.distance, vehicle.max_distance.value_or(no_limit)) &&
         within(tour.duration, vehicle.max_duration.value_or(no_limit));
}

std::optional<Tour> shortest_drivable_tour(const Instance& instance, const Vehicle& vehicle,
                                           const Tour& shortest) {
  if (can_drive(vehicle, shortest)) return shortest;
  // Another order can help only if time is the one obstacle, and does not follow distance.
  if (!vehicle.max_duration || instance->durations.empty() ||
      !can_drive(vehicle, {{}, shortest.distance, 0})) {
    return {};
  }
  const std::vector<int>& customers = shortest.stops;
  const Matrix durations = durations_among(instance, customers);
  Tour tour = best_tour(instance, customers, durations);
  if (std::ssize(customers) <= exact_tour_stops && within(tour.duration, *vehicle.max_duration)) {
    if (auto order =
            exact_order_within(distances_among(instance, customers), durations, *vehicle.max_duration)) {
      tour = tour_in_order(instance, customers, std::move(*order));
    }
  }
  return can_drive(vehicle, tour) ? std::optional(tour) : std::nullopt;
}

}  // namespace milkrun
