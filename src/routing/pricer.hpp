#pragma once

#include <optional>
#include <span>

#include "routing/solution.hpp"

namespace milkrun::routing {

/// What it takes to serve a set of customers with one vehicle type.
struct RouteService {
  int trips = 1;
  double other_cost = 0;  ///< All but that of the trips, which the router adds.
};

/// Tells the router what a route costs beyond its distance, and whether its load fits. Each router has its
/// own, so it may keep a cache without a lock.
///
/// The router rules out some insertions unpriced, on the assumption that one more stop lowers neither figure.
class RoutePricer {
 public:
  virtual ~RoutePricer() = default;

  /// For `stops` together with `extra`, unless that is `nowhere`; `totals` covers both. Nothing if that
  /// vehicle type cannot serve them. Some type must be able to serve each customer alone.
  virtual std::optional<RouteService> price(int vehicle, const RouteTotals& totals,
                                            std::span<const int> stops, int extra) = 0;
};

/// The capacitated vehicle routing problem: each route is driven once, and its load must fit.
class CapacityPricer final : public RoutePricer {
 public:
  explicit CapacityPricer(const Network& network) : network_(&network) {}

  std::optional<RouteService> price(int vehicle, const RouteTotals& totals, std::span<const int> /*stops*/,
                                    int /*extra*/) override {
    if (!within(totals.load, network_->vehicles()[vehicle].capacity)) return {};
    return RouteService{};
  }

 private:
  const Network* network_;
};

}  // namespace milkrun::routing
