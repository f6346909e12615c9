#include "routing/regions.hpp"

#include <algorithm>

namespace milkrun::routing {

std::vector<Tours> split_into_regions(const Network& network, Tours tours, int count, Random& random) {
  if (count == 1 || tours.size() < 2) {
    std::vector<Tours> regions(count);
    regions.front() = std::move(tours);
    return regions;
  }
  const auto any_customer = [&] {
    const std::vector<int>& tour = tours[random.below(tours.size())];
    return tour[random.below(tour.size())];
  };
  // Order the tours from one seed to another, which is the farther of two picks.
  const int seed = any_customer();
  const double* from_seed = network.distances_from(seed);
  const int one = any_customer();
  const int other = any_customer();
  const double* from_opposite = network.distances_from(from_seed[one] > from_seed[other] ? one : other);
  std::vector<std::pair<double, std::size_t>> order;
  std::size_t customers = 0;
  for (std::size_t index = 0; index < tours.size(); ++index) {
    double nearness = 0;
    for (const int stop : tours[index]) nearness += from_seed[stop] - from_opposite[stop];
    order.emplace_back(nearness / static_cast<double>(tours[index].size()), index);
    customers += tours[index].size();
  }
  std::ranges::sort(order);

  const int near_count = count / 2;
  Tours near;
  Tours far;
  std::size_t taken = 0;
  for (const auto& [lean, index] : order) {
    const bool is_near = taken * count < customers * near_count;
    taken += tours[index].size();
    (is_near ? near : far).push_back(std::move(tours[index]));
  }
  std::vector<Tours> regions = split_into_regions(network, std::move(near), near_count, random);
  for (Tours& region : split_into_regions(network, std::move(far), count - near_count, random)) {
    regions.push_back(std::move(region));
  }
  return regions;
}

}  // namespace milkrun::routing
