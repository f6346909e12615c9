#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "delivery/scheduler.hpp"
#include "search/draft.hpp"

namespace milkrun {

/// Prices sets of customers on their cheapest schedule, and remembers the answers.
class Quoter {
 public:
  Quoter(const Network& network, Precision precision);

  /// The price of `stops`, with `extra` unless that is `Draft::nowhere`, on one truck. `size` covers both.
  /// Nothing if no schedule is feasible.
  std::optional<Quote> quote(int truck, const RouteSize& size, std::span<const int> stops, int extra) {
    int trips = 1;
    double rest = 0;
    if (network_->plain_routing()) {
      if (!within(size.least_load, network_->trucks()[truck].capacity)) return {};
    } else {
      const std::uint64_t key = size.key + static_cast<std::uint64_t>(truck) * 0x9e3779b97f4a7c15;
      Entry& entry = cache_[key & (cache_.size() - 1)];
      if (entry.key != key) entry = work_out(key, truck, size, stops, extra);
      if (entry.trips == 0) return {};
      trips = entry.trips;
      rest = entry.rest;
    }
    const double overrun = network_->overrun(truck, size.distance, size.duration);
    return Quote{trips * network_->trip_cost(truck, size.distance) + rest + overrun, truck, trips};
  }

 private:
  /// The order of the stops is not part of the key: it hardly ever changes the best schedule.
  struct Entry {
    std::uint64_t key = 0;
    float rest = 0;  ///< Holding and emergency cost.
    int trips = 0;   ///< 0 if infeasible.
  };

  Entry work_out(std::uint64_t key, int truck, const RouteSize& size, std::span<const int> stops, int extra);

  const Network* network_;
  Cluster cluster_;
  Scheduler scheduler_;
  std::vector<Entry> cache_;
};

}  // namespace milkrun
