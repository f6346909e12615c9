#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "routing/pricer.hpp"
#include "search/route_scheduler.hpp"

namespace milkrun {

/// Prices sets of customers on their cheapest schedule, and remembers the answers. A day is a period.
class CyclePricer final : public routing::RoutePricer {
 public:
  CyclePricer(RouteScheduler scheduler, const routing::Network& network);

  /// The trips per cycle, and the holding and emergency cost. Nothing if no schedule is feasible.
  std::optional<routing::RouteService> price(int vehicle, const routing::RouteTotals& totals, double distance,
                                             std::span<const int> stops, int extra,
                                             routing::Days busy) override;

  std::span<const routing::RouteService> ways_with_several_trips(int vehicle, int customer) override;

 private:
  /// The order of the stops is not part of the key: it hardly ever changes the best schedule.
  struct Entry {
    std::uint64_t key = 0;
    Schedule schedule = 0;
    std::uint64_t uneven = 0;
    float other_cost = 0;
    float room = 0;
    int trips = 0;  ///< 0 if infeasible.
  };

  const routing::Network* network_;
  RouteScheduler scheduler_;
  std::vector<Entry> cache_;
  std::map<std::pair<int, int>, std::vector<routing::RouteService>> ways_;  ///< By vehicle type and customer.
};

}  // namespace milkrun
