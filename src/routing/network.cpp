#include "routing/network.hpp"

#include <numeric>
#include <utility>

#include "support/parallel.hpp"
#include "support/random.hpp"

namespace milkrun::routing {
namespace {

constexpr int unlimited_trips = 10'000'000;  // In a day. Sums of these still fit an int.
constexpr int customers_for_threads = 200;   // With fewer, the tables are done before a thread has started.

int threads_for(const Instance& instance, int threads) {
  return instance.customer_count() > customers_for_threads ? threads : 1;
}

std::vector<int> all_customers(const Instance& instance) {
  std::vector<int> customers(instance.customer_count());
  std::iota(customers.begin(), customers.end(), 0);
  return customers;
}

}  // namespace

Network::Network(const Instance& instance, Workload workload, int threads, const Tuning& tuning)
    : Roads(instance, all_customers(instance), threads_for(instance, threads)),
      tuning_(tuning),
      workload_(std::move(workload)) {
  tabulate_neighbours(threads_for(instance, threads));
  for (int customer = 0; customer < customers(); ++customer) keys_.push_back(mix_bits(customer));
  for (const Client& each : workload_.clients) mean_load_ += std::max(each.load, 0.0) / customers();
  double dearest_trips = 0;
  std::vector<int> trips;
  for (const Vehicle& vehicle : instance->vehicles) {
    vehicles_.push_back({vehicle.capacity, vehicle.fixed_cost, vehicle.cost_per_distance,
                         std::min(vehicle.max_distance.value_or(no_limit), longest_tour()),
                         vehicle.max_duration.value_or(no_limit), workload_.loads});
    for (double& load : vehicles_.back().loads) load *= vehicle.capacity * (1 + 1e-9);
    trips.insert(trips.end(), days(),
                 std::min(vehicle.max_trips_per_period.value_or(unlimited_trips), unlimited_trips));
    dearest_trips = std::max(dearest_trips,
                             vehicle.fixed_cost * customers() + vehicle.cost_per_distance * longest_tour());
  }
  if (std::ranges::min(trips) < unlimited_trips) fleet_ = Fleet(std::move(trips), days());
  penalty_ = 1 + tuning.penalty_factor * (most_trips() * dearest_trips + workload_.other_costs);
}

void Network::tabulate_neighbours(int threads) {
  neighbours_.resize(customers());
  parallel_for(customers(), threads, [&](int customer) {
    std::vector<std::pair<double, int>> others;
    others.reserve(customers());
    for (int other = 0; other < customers(); ++other) {
      const double apart = std::min(distances_from(customer)[other], distances_to(customer)[other]);
      others.emplace_back(other == customer ? -1 : apart, other);
    }
    const auto last = others.begin() + std::min(tuning_.neighbours, customers());
    std::partial_sort(others.begin(), last, others.end());
    for (auto other = others.begin(); other != last; ++other) neighbours_[customer].push_back(other->second);
  });
}

}  // namespace milkrun::routing
