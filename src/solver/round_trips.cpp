#include "solver/round_trips.hpp"

#include <algorithm>
#include <numeric>

#include "delivery/tour.hpp"

namespace milkrun {
namespace {

/// Dijkstra from the plant, by customer.
template <class Leg>
std::vector<double> shortest_ways(int customers, Leg leg) {
  std::vector<double> way(customers);
  std::vector<int> open(customers);
  std::iota(open.begin(), open.end(), 0);
  for (const int customer : open) way[customer] = leg(SiteIndex::plant(), SiteIndex::of_customer(customer));
  while (!open.empty()) {
    std::iter_swap(std::ranges::min_element(open, {}, [&](int customer) { return way[customer]; }),
                   open.end() - 1);
    const int nearest = open.back();
    open.pop_back();
    for (const int customer : open)
      way[customer] = std::min(way[customer], way[nearest] + leg(SiteIndex::of_customer(nearest),
                                                                 SiteIndex::of_customer(customer)));
  }
  return way;
}

template <class Leg>
RoundTrips round_trips(const Instance& instance, Leg leg) {
  return {shortest_ways(instance.customer_count(), leg),
          shortest_ways(instance.customer_count(),
                        [&](SiteIndex near, SiteIndex far) { return leg(far, near); })};
}

}  // namespace

RoundTrips least_distances(const Instance& instance) {
  return round_trips(instance,
                     [&](SiteIndex from, SiteIndex to) { return leg_between(instance, from, to).distance; });
}

RoundTrips least_durations(const Instance& instance) {
  return round_trips(instance,
                     [&](SiteIndex from, SiteIndex to) { return leg_between(instance, from, to).duration; });
}

}  // namespace milkrun
