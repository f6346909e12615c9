#pragma once

#include <span>
#include <vector>

#include "milkrun/ledger.hpp"
#include "milkrun/today.hpp"

// A trip as a policy orders it and the world drives it. The public types show parts of it, and only the
// functions here turn one into another.
namespace milkrun::simulation {

enum class Call {
  serve,
  pass,  ///< Driven through without a delivery, because the tour needs that road.
  skip,
};

struct Drop {
  int customer = 0;
  double level = 0;  ///< The stock that lasts until its next chance of a delivery, at its service level.
  double quantity = 0;
  Call call = Call::serve;
  double rate = 0;        ///< The use per period that the policy expects, if it follows that.
  bool outgrown = false;  ///< Whether that use calls for a higher level than the tank holds.
};

/// In place of the route of a trip that the plan does not have.
inline constexpr int no_route = -1;

/// What one route does in a period in which it is planned, or one trip that is made up on the day.
struct Run {
  int route = 0;
  /// 0 if it is skipped. Only a lone customer gets several, and all but the last leave full, as far as the
  /// load goes.
  int trips = 1;
  std::vector<Drop> drops = {};  ///< One for each of the route's stops, in driving order.
  int vehicle = 0;

  [[nodiscard]] double load() const {
    double total = 0;
    for (const Drop& drop : drops) total += drop.quantity;
    return total;
  }
};

/// The part of a load that is left to an emergency shipment.
inline double overflow(double load, double room) { return load > room * (1 + 1e-9) ? load - room : 0; }

/// Trips that were made up on the day.
std::vector<Run> runs_of(std::span<const LedgerTrip> trips);

/// Each trip that is driven, as a ledger lists it.
std::vector<LedgerTrip> ledger_trips(const Instance& instance, std::span<const Run> runs);

/// A run as `today` gives it, without reasons and skipped stops. Adds its drops to the `tanks`.
RouteOrders route_orders(const Instance& instance, const Run& run, std::span<double> tanks);

/// One of its trips, for the driver. Quantities and the load leave out what follows by emergency shipment.
RouteOrders driven_trip(const Instance& instance, RouteOrders route, int trip);

}  // namespace milkrun::simulation
