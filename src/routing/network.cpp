#include "routing/network.hpp"

#include <utility>

#include "support/parallel.hpp"
#include "support/random.hpp"

namespace milkrun::routing {
namespace {

constexpr int unlimited_trips = 10'000'000;  // In a shift. Sums of these still fit an int.
constexpr int customers_for_threads = 200;   // With fewer, the tables are done before a thread has started.

}  // namespace

Network::Network(const Instance& instance, Workload workload, int threads, const Tuning& tuning)
    : tuning_(tuning), workload_(std::move(workload)), depot_(instance.customer_count()) {
  if (depot_ <= customers_for_threads) threads = 1;
  const double longest_tour = tabulate_travel(instance, threads);
  tabulate_neighbours(threads);
  quicker_ways_ = timed() && !instance->durations.empty();
  for (int customer = 0; customer < depot_; ++customer) keys_.push_back(mix_bits(customer));
  double dearest_trips = 0;
  std::vector<int> trips;
  for (const Vehicle& vehicle : instance->vehicles) {
    vehicles_.push_back({vehicle.capacity, vehicle.fixed_cost, vehicle.cost_per_distance,
                         std::min(vehicle.max_distance.value_or(no_limit), longest_tour),
                         vehicle.max_duration.value_or(no_limit), workload_.loads});
    for (double& load : vehicles_.back().loads) load *= vehicle.capacity * (1 + 1e-9);
    trips.insert(trips.end(), shifts(),
                 std::min(vehicle.max_trips_per_period.value_or(unlimited_trips), unlimited_trips));
    dearest_trips =
        std::max(dearest_trips, vehicle.fixed_cost * depot_ + vehicle.cost_per_distance * longest_tour);
  }
  if (std::ranges::min(trips) < unlimited_trips) fleet_ = Fleet(std::move(trips), shifts());
  penalty_ = 1 + tuning.penalty_factor * (most_trips() * dearest_trips + workload_.other_costs);
}

double Network::tabulate_travel(const Instance& instance, int threads) {
  const int nodes = depot_ + 1;
  const auto site = [&](int node) { return node == depot_ ? 0 : node + 1; };
  distances_.resize(row(nodes));
  if (std::ranges::any_of(instance->vehicles,
                          [](const Vehicle& type) { return type.max_duration.has_value(); })) {
    durations_.resize(row(nodes));
  }
  parallel_for(nodes, threads, [&](int from) {
    for (int to = 0; to < nodes; ++to) {
      const Leg leg = leg_between(instance, site(from), site(to));
      distances_[row(from) + to] = leg.distance;
      if (timed() && leg.distance != no_road) durations_[row(from) + to] = leg.duration;
    }
  });
  double longest_leg = 0;
  for (const double leg : distances_) longest_leg = leg == no_road ? longest_leg : std::max(longest_leg, leg);
  const double longest_tour = longest_leg * nodes + 1;
  std::ranges::replace(distances_, no_road, 2 * longest_tour);
  if (!instance->distances.empty() || !instance->durations.empty()) {
    transposed_.resize(distances_.size());
    for (int from = 0; from < nodes; ++from) {
      for (int to = 0; to < nodes; ++to) transposed_[row(to) + from] = distance(from, to);
    }
    if (transposed_ == distances_) transposed_ = std::vector<double>();
  }
  return longest_tour;
}

void Network::tabulate_neighbours(int threads) {
  neighbours_.resize(depot_);
  parallel_for(depot_, threads, [&](int customer) {
    std::vector<std::pair<double, int>> others;
    others.reserve(depot_);
    for (int other = 0; other < depot_; ++other) {
      const double apart = std::min(distances_from(customer)[other], distances_to(customer)[other]);
      others.emplace_back(other == customer ? -1 : apart, other);
    }
    const auto last = others.begin() + std::min(tuning_.neighbours, depot_);
    std::partial_sort(others.begin(), last, others.end());
    for (auto other = others.begin(); other != last; ++other) neighbours_[customer].push_back(other->second);
  });
}

}  // namespace milkrun::routing
