#pragma once

#include <optional>
#include <span>

#include "routing/solution.hpp"

namespace milkrun::routing {

/// What it takes to serve a set of customers with one vehicle type.
struct RouteService {
  int trips = 1;
  double other_cost = 0;  ///< All but that of the trips, which the router adds.
  Days days = 1;          ///< As in a Duty.
  std::uint64_t uneven = 0;
  /// The most load that could join without more trips, as far as that is known. Below 0 it is an overload.
  double room = no_limit;
};

/// Tells the router what a route costs beyond its distance, and whether its load fits. Each router has its
/// own, so it may keep a cache without a lock.
///
/// The router rules out some insertions unpriced, on the assumption that one more stop lowers neither figure.
class RoutePricer {
 public:
  virtual ~RoutePricer() = default;

  /// For `stops` together with `extra`, unless that is `nowhere`; `totals` and `distance` cover both. Nothing
  /// if that vehicle type cannot serve them. Some type must be able to serve each customer alone. Of the ways
  /// to serve them, it takes one that uses the fewest `busy` days.
  virtual std::optional<RouteService> price(int vehicle, const RouteTotals& totals, double distance,
                                            std::span<const int> stops, int extra, Days busy) = 0;

  /// Whether it also gives a price for a load that does not fit. A search may then pass through such routes.
  [[nodiscard]] virtual bool prices_overloads() const { return false; }

  /// For a customer that takes several trips in one day, it is not enough to know which days are busy.
  /// These are then the ways to serve it alone, cheapest first. They hold for as long as the pricer does.
  virtual std::span<const RouteService> ways_with_several_trips(int /*vehicle*/, int /*customer*/) {
    return {};
  }
};

/// The capacitated vehicle routing problem: each route is driven once, and its load must fit.
class CapacityPricer final : public RoutePricer {
 public:
  explicit CapacityPricer(const Network& network) : network_(&network) {}

  std::optional<RouteService> price(int vehicle, const RouteTotals& totals, double /*distance*/,
                                    std::span<const int> /*stops*/, int /*extra*/, Days /*busy*/) override {
    return RouteService{.room = network_->vehicles()[vehicle].loads.front() - totals.load};
  }
  [[nodiscard]] bool prices_overloads() const override { return true; }

 private:
  const Network* network_;
};

}  // namespace milkrun::routing
