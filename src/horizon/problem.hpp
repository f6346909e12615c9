#pragma once

#include <cstdint>
#include <vector>

#include "horizon/curve.hpp"
#include "milkrun/ledger.hpp"
#include "routing/network.hpp"

// The inventory routing problem: whom to visit on each of the next days, with how much, and on which trips.
//
// A stock is its opening less what is used, plus all that has been delivered. Every cost of stock is
// therefore stated as a curve in the deliveries *so far*: holding, safety margins, and the value of what is
// left at the end.
namespace milkrun::horizon {

struct SiteDay {
  Curve cost;        ///< Of the site's deliveries up to and including this day.
  double most = 0;   ///< What those may come to. It never falls from day to day.
  bool open = true;  ///< Whether a vehicle may call.
};

struct Site {
  std::vector<SiteDay> days = {};
  std::uint64_t vehicles = ~std::uint64_t{0};  ///< A bit for each type that may call.
  bool several_loads = false;                  ///< Whether more than one may call in a day.
  /// Tours through other customers, for a vehicle that cannot drive straight there and back.
  std::vector<std::vector<int>> ways_round = {};

  [[nodiscard]] bool admits(int vehicle) const { return (vehicles >> vehicle & 1U) != 0; }
};

struct PlantDay {
  Curve cost;              ///< Of all loads up to and including this day.
  std::vector<int> trips;  ///< The most that each vehicle type can make.
};

struct Problem {
  const routing::Network* network = nullptr;
  std::vector<Site> sites = {};  ///< By customer.
  std::vector<PlantDay> days = {};
  double usual_use = 1;  ///< Of one site in a day, which gives the search its scale of quantities.
};

/// Each day's trips.
using Itinerary = std::vector<std::vector<LedgerTrip>>;

}  // namespace milkrun::horizon
