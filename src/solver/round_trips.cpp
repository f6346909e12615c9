#include "solver/round_trips.hpp"

#include <algorithm>
#include <numeric>

#include "delivery/tour.hpp"

namespace milkrun {
namespace {

/// Dijkstra from site 0, by customer.
template <class Leg>
std::vector<double> shortest_ways(int customers, Leg leg) {
  std::vector<double> way(customers);
  std::vector<int> open(customers);
  std::iota(open.begin(), open.end(), 0);
  for (const int customer : open) way[customer] = leg(0, customer + 1);
  while (!open.empty()) {
    std::iter_swap(std::ranges::min_element(open, {}, [&](int customer) { return way[customer]; }),
                   open.end() - 1);
    const int nearest = open.back();
    open.pop_back();
    for (const int customer : open)
      way[customer] = std::min(way[customer], way[nearest] + leg(nearest + 1, customer + 1));
  }
  return way;
}

template <class Leg>
RoundTrips round_trips(const Instance& instance, Leg leg) {
  return {shortest_ways(instance.customer_count(), leg),
          shortest_ways(instance.customer_count(), [&](int near, int far) { return leg(far, near); })};
}

}  // namespace

RoundTrips least_distances(const Instance& instance) {
  return round_trips(instance, [&](int from, int to) { return instance.distance(from, to); });
}

RoundTrips least_durations(const Instance& instance) {
  return round_trips(instance, [&](int from, int to) { return leg_between(instance, from, to).duration; });
}

}  // namespace milkrun
