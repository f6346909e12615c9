#pragma once

#include "milkrun/solve.hpp"
#include "milkrun/today.hpp"
#include "model/inventory_routing.hpp"
#include "model/limits.hpp"

// Planning a stretch of days whose demand and supply are taken as known.
namespace milkrun {

struct ScheduledDays {
  Ledger ledger = {};
  Cost cost = {};  ///< Of all the days together.
  double stock_change = 0;
  std::vector<Risk> at_risk = {};
  Outcome outcome = Outcome::finished;
};

/// As many as a cycle may have.
inline constexpr int most_scheduled_days = limits::periods;

/// By the rules of the DIMACS challenge. Throws an InfeasibleError if it finds no plan that keeps them.
ScheduledDays schedule_days(const InventoryRoutingCase& given, const SolveOptions& options);

/// From the readings' period, tanks, stock and date, with each day's mean demand and supply. The readings'
/// forecasts take the place of that supply, from the first day on.
ScheduledDays schedule_days(const Instance& instance, const Readings& readings, int days,
                            const SolveOptions& options);

}  // namespace milkrun
