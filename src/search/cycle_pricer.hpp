#pragma once

#include <cstdint>
#include <vector>

#include "delivery/scheduler.hpp"
#include "routing/pricer.hpp"

namespace milkrun {

/// Prices sets of customers on their cheapest schedule, and remembers the answers.
class CyclePricer final : public routing::RoutePricer {
 public:
  CyclePricer(const StockTable& table, const routing::Network& network, Precision precision);

  /// The trips per cycle, and the holding and emergency cost. Nothing if no schedule is feasible.
  std::optional<routing::RouteService> price(int vehicle, const routing::RouteTotals& totals,
                                             std::span<const int> stops, int extra) override;

 private:
  /// The order of the stops is not part of the key: it hardly ever changes the best schedule.
  struct Entry {
    std::uint64_t key = 0;
    float other_cost = 0;
    int trips = 0;  ///< 0 if infeasible.
  };

  Entry work_out(std::uint64_t key, int vehicle, double distance, std::span<const int> stops, int extra);

  const routing::Network* network_;
  Cluster cluster_;
  Scheduler scheduler_;
  std::vector<Entry> cache_;
};

}  // namespace milkrun
