#include "policy/daily/reserves.hpp"

#include <algorithm>
#include <cmath>

#include "delivery/stock_table.hpp"

namespace milkrun::policy {
namespace {

/// Some tanks behind one limit on deliveries, by period.
struct Bottleneck {
  std::vector<double> most;
  std::vector<double> planned;
  double variance = 0;  ///< Over the cycle.

  void add(const Tank& tank) {
    planned.resize(most.size());
    for (std::size_t period = 0; period < most.size(); ++period) {
      planned[period] += tank.course[period].planned;
      variance += tank.course[period].variance;
    }
  }

  /// The backlog is the queue of a single server, whose tail falls exponentially (Kingman 1970).
  [[nodiscard]] std::vector<double> reserve(double service) const {
    const auto periods = static_cast<int>(most.size());
    double spare = 0;
    for (int period = 0; period < periods; ++period) spare += most[period] - planned[period];
    std::vector<double> ahead(periods);
    for (int step = 2 * periods - 1; step > 0; --step)
      ahead[(step - 1) % periods] =
          std::max(ahead[step % periods] + planned[step % periods] - most[step % periods], 0.0);
    for (double& stock : ahead) stock += spare > 0 ? -std::log1p(-service) * variance / (2 * spare) : no_road;
    return ahead;
  }
};

}  // namespace

Matrix reserves(const Instance& instance, std::span<const Tank> tanks) {
  double fleet_load = 0;
  for (const Vehicle& vehicle : instance->vehicles)
    fleet_load += vehicle.max_trips_per_period ? *vehicle.max_trips_per_period * vehicle.capacity : no_road;
  Bottleneck fleet{std::vector<double>(instance->periods, fleet_load), {}};
  for (const int period : instance->producer.closed) fleet.most[period] = 0;
  double use = 0;
  for (const Tank& tank : tanks) {
    fleet.add(tank);
    use += tank.rate;
  }
  const std::vector<double> shared = fleet.reserve(instance->service.customer);
  const double largest_load = std::ranges::max(instance->vehicles, {}, &Vehicle::capacity).capacity;
  Matrix all;
  for (int customer = 0; const Tank& tank : tanks) {
    Bottleneck own;
    for (int period = 0; period < instance->periods; ++period)
      own.most.push_back(!can_be_served(instance, customer, period) ? 0
                         : instance->service.multiple_loads         ? fleet_load
                                                                    : largest_load);
    own.add(tank);
    all.push_back(tank.rate > 0 ? own.reserve(service_level(instance, customer))
                                : std::vector<double>(shared.size()));
    for (std::size_t period = 0; period < shared.size() && tank.rate > 0; ++period)
      all.back()[period] = std::max(all.back()[period], shared[period] * tank.rate / use);
    ++customer;
  }
  return all;
}

}  // namespace milkrun::policy
