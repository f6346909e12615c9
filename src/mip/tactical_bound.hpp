#pragma once

#include <optional>
#include <string>

#include "delivery/stock_table.hpp"
#include "milkrun/plan.hpp"
#include "support/deadline.hpp"

namespace milkrun {

/// Which routes a proof searches. Relaxed ones may call twice, and pass an easier vehicle test.
enum class RoutePricing { real, relaxed };

struct BoundEffort {
  /// A unit is about a microsecond, but is counted and not timed, so the result does not depend on the
  /// machine.
  double work = 0;
  bool ample = false;  ///< Whether there is time for relaxed routes, whose proof takes seconds.
  int threads = 1;
  std::optional<RoutePricing> pricing = {};  ///< By default, what suits the routes' length.
};

struct TacticalBound {
  std::optional<double> value = {};
  std::string why_none = {};  ///< A clause that can follow "as".
};

/// A proven lower bound on the transport, holding and emergency cost of every feasible plan, from the
/// set-partitioning LP. `good_plan` is any feasible plan, and only guides the start.
TacticalBound tactical_bound(const StockTable& table, const Plan& good_plan, const BoundEffort& effort,
                             const Deadline& deadline);

}  // namespace milkrun
