#include "search/network.hpp"

#include <cmath>
#include <limits>
#include <numeric>

#include "delivery/tour.hpp"
#include "support/parallel.hpp"
#include "support/random.hpp"

namespace milkrun {
namespace {

/// More than the difference in purchasing that any two plans could plausibly make.
double purchasing_stake(const InstanceData& data) {
  double stake = data.producer.holding_cost * data.producer.capacity * data.periods;
  for (int period = 0; period < data.periods; ++period) {
    double demand = 0;
    for (const Customer& customer : data.customers)
      demand += customer.demand[period].mean + customer.demand[period].sd;
    const Market& market = data.market;
    stake += market.order_cost[period] + market.shortage_cost[period] +
             demand * (std::abs(market.buy_price[period]) + std::abs(market.sell_price[period]) +
                       data.costs.emergency + data.costs.holding * data.periods);
  }
  return stake;
}

}  // namespace

Network::Network(const StockTable& table, int threads)
    : table_(&table), plant_(table.instance().customer_count()) {
  const InstanceData& data = table.instance().data();
  const double longest_tour = tabulate_travel(threads);
  tabulate_neighbours(threads);
  tabulate_stops();
  constexpr int unlimited = std::numeric_limits<int>::max() / 128;
  const int open_periods = data.periods - std::popcount(to_schedule(data.producer.closed));
  double dearest_trip = 0;
  for (const Vehicle& vehicle : data.vehicles) {
    const int trips = std::min(vehicle.max_trips_per_period.value_or(unlimited), unlimited);
    trucks_.push_back({vehicle.capacity, vehicle.fixed_cost, vehicle.cost_per_distance,
                       std::min(vehicle.max_distance.value_or(no_road), longest_tour),
                       vehicle.max_duration.value_or(no_road), trips, trips * open_periods});
    limited_fleet_ = limited_fleet_ || vehicle.max_trips_per_period;
    dearest_trip =
        std::max(dearest_trip, vehicle.fixed_cost * plant_ + vehicle.cost_per_distance * longest_tour);
  }
  penalty_ = 1 + 4 * (data.periods * dearest_trip + purchasing_stake(data));
}

double Network::tabulate_travel(int threads) {
  const Instance& instance = table_->instance();
  const int nodes = plant_ + 1;
  const auto site = [&](int node) { return node == plant_ ? 0 : node + 1; };
  distances_.resize(row(nodes));
  if (std::ranges::any_of(instance->vehicles,
                          [](const Vehicle& type) { return type.max_duration.has_value(); })) {
    durations_.resize(row(nodes));
  }
  parallel_for(nodes, nodes > 200 ? threads : 1, [&](int from) {
    for (int to = 0; to < nodes; ++to) {
      const double distance = distances_[row(from) + to] = instance.distance(site(from), site(to));
      if (!timed() || distance == no_road) continue;
      durations_[row(from) + to] = leg_minutes(instance, site(from), site(to));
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
  constexpr int most = 150;
  neighbours_.resize(plant_);
  parallel_for(plant_, plant_ > 200 ? threads : 1, [&](int customer) {
    std::vector<std::pair<double, int>> others;
    others.reserve(plant_);
    for (int other = 0; other < plant_; ++other) {
      const double apart = std::min(distances_from(customer)[other], distances_to(customer)[other]);
      others.emplace_back(other == customer ? -1 : apart, other);
    }
    const auto last = others.begin() + std::min(most, plant_);
    std::partial_sort(others.begin(), last, others.end());
    for (auto other = others.begin(); other != last; ++other) neighbours_[customer].push_back(other->second);
  });
}

void Network::tabulate_stops() {
  const InstanceData& data = table_->instance().data();
  plain_routing_ = data.periods == 1 && data.costs.holding == 0;
  for (int customer = 0; customer < plant_; ++customer) {
    Stop stop{mix_bits(customer), table_->least_load(customer), 0};
    for (int period = 0; period < data.periods; ++period) {
      const Distribution& demand = data.customers[customer].demand[period];
      stop.least_holding += table_->covers(customer)[table_->window(period, 1)].holding;
      plain_routing_ = plain_routing_ && demand.sd == 0;
    }
    plain_routing_ =
        plain_routing_ && !table_->needs_several_loads(customer) && data.customers[customer].vehicles.empty();
    stops_.push_back(stop);
  }
}

}  // namespace milkrun
