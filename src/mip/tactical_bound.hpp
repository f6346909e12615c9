#pragma once

#include <cstdint>
#include <optional>

#include "delivery/stock_table.hpp"
#include "milkrun/plan.hpp"
#include "support/deadline.hpp"

namespace milkrun {

/// A proven lower bound on the transport, holding and emergency cost of every feasible plan: the
/// set-partitioning LP, or something below it if work or time runs out. Nothing without a proof.
/// `good_plan` is any feasible plan, and only guides the start. A unit of `work_limit` is about a
/// microsecond, but is counted and not timed, so the result does not depend on the machine.
std::optional<double> tactical_bound(const StockTable& table, const Plan& good_plan, std::int64_t work_limit,
                                     const Deadline& deadline);

}  // namespace milkrun
