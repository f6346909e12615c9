#include "horizon/ways_round.hpp"

#include <algorithm>

namespace milkrun::horizon {
namespace {

/// Dijkstra's tree of the shortest ways from the plant, or to it, that pass no `barred` customer.
class ShortestWays {
 public:
  ShortestWays(const routing::Network& network, bool outward, const std::vector<int>& barred = {})
      : towards_plant_(network.customers(), network.depot()) {
    const auto legs_at = [&](int node) {
      return outward ? network.distances_from(node) : network.distances_to(node);
    };
    std::vector<double> lengths(legs_at(network.depot()), legs_at(network.depot()) + network.customers());
    std::vector<int> open;
    for (int customer = 0; customer < network.customers(); ++customer) {
      if (std::ranges::count(barred, customer) == 0) open.push_back(customer);
    }
    while (!open.empty()) {
      std::swap(*std::ranges::min_element(open, {}, [&](int customer) { return lengths[customer]; }),
                open.back());
      const int nearest = open.back();
      open.pop_back();
      const double* legs = legs_at(nearest);
      for (const int other : open) {
        if (lengths[nearest] + legs[other] >= lengths[other]) continue;
        lengths[other] = lengths[nearest] + legs[other];
        towards_plant_[other] = nearest;
      }
    }
  }

  /// The stops between the customer and the plant, the nearest to the customer first.
  [[nodiscard]] std::vector<int> between(int customer) const {
    std::vector<int> stops;
    for (int at = towards_plant_[customer]; at < std::ssize(towards_plant_); at = towards_plant_[at])
      stops.push_back(at);
    return stops;
  }

 private:
  std::vector<int> towards_plant_;
};

}  // namespace

std::vector<std::vector<int>> ways_round(const routing::Network& network) {
  std::vector<std::vector<int>> tours(network.customers());
  std::optional<ShortestWays> out;
  std::optional<ShortestWays> home;
  for (int customer = 0; customer < network.customers(); ++customer) {
    const double round_trip =
        network.distance(network.depot(), customer) + network.distance(customer, network.depot());
    if (within(round_trip,
               std::ranges::min(network.vehicles(), {}, &routing::VehicleType::max_distance).max_distance))
      continue;
    if (!out || !home) {
      out.emplace(network, true);
      home.emplace(network, false);
    }
    std::vector<int> tour = out->between(customer);
    std::vector<int> back = home->between(customer);
    // A tour calls nowhere twice.
    if (std::ranges::find_first_of(back, tour) != back.end())
      back = ShortestWays(network, false, tour).between(customer);
    std::ranges::reverse(tour);
    tour.push_back(customer);
    tour.insert(tour.end(), back.begin(), back.end());
    if (tour.size() > 1) tours[customer] = std::move(tour);
  }
  return tours;
}

}  // namespace milkrun::horizon
