#pragma once

#include <chrono>
#include <optional>
#include <vector>

namespace milkrun {

struct LedgerStop {
  int customer = 0;
  double quantity = 0;
};

/// What its stops get beyond the vehicle's capacity goes by emergency shipment.
struct LedgerTrip {
  int vehicle = 0;
  std::vector<LedgerStop> stops = {};  ///< In driving order.
};

/// All that was known, done and used in one period.
struct LedgerDay {
  int period = 0;
  int regime = 0;
  std::optional<std::chrono::sys_days> date = {};  ///< In a replay.
  bool counted = true;  ///< False in a gap of a history: the day is drawn, and the figures leave it out.
  double supply = 0;
  std::vector<std::optional<double>> forecasts = {};  ///< Of the next day's supply, then of the one after.
  std::vector<LedgerTrip> trips = {};
  double buy = 0;
  double sell = 0;
  std::vector<double> demand = {};  ///< By customer.
  double closing_stock = 0;         ///< At the plant,
  double closing_tanks = 0;         ///< and in all tanks, less back-orders.
};

/// The books of one unbroken run.
struct Ledger {
  double opening_stock = 0;                ///< At the plant.
  std::vector<double> opening_tanks = {};  ///< By customer.
  std::vector<LedgerDay> days = {};
};

}  // namespace milkrun
