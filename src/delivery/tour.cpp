#include "delivery/tour.hpp"

#include <algorithm>

#include "delivery/stock_table.hpp"
#include "delivery/tour_search.hpp"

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
  return local_matrix(customers, [&](int from, int to) { return leg_minutes(instance, from, to); });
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

double leg_minutes(const Instance& instance, int from, int to) {
  if (instance.distance(from, to) == no_road) return no_road;
  return instance.duration(from, to) + (to == 0 ? 0 : instance->customers[to - 1].stop_duration);
}

Tour measure_tour(const Instance& instance, std::span<const int> stops) {
  Tour tour{{stops.begin(), stops.end()}};
  int here = 0;
  const auto drive_to = [&](int site) {
    tour.distance += instance.distance(here, site);
    tour.duration += instance.duration(here, site);
    here = site;
  };
  for (const int stop : stops) {
    drive_to(stop + 1);
    tour.duration += instance->customers[stop].stop_duration;
  }
  drive_to(0);
  return tour;
}

Tour shortest_tour(const Instance& instance, std::span<const int> customers) {
  if (customers.size() <= 1) return measure_tour(instance, customers);
  return best_tour(instance, customers, distances_among(instance, customers));
}

bool can_drive(const Vehicle& vehicle, const Tour& tour) {
  return tour.distance != no_road && within(tour.distance, vehicle.max_distance.value_or(no_road)) &&
         within(tour.duration, vehicle.max_duration.value_or(no_road));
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
