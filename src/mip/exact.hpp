#pragma once

#include <optional>

#include "delivery/stock_table.hpp"
#include "milkrun/solve.hpp"
#include "support/deadline.hpp"

namespace milkrun {

/// Throws an InputError, quickly, if the case is far too large, or has a feature that is not covered, for
/// `solve_exactly`.
void require_exact_reach(const StockTable& table);

/// Proves the joint optimum by branch and bound. At the deadline it returns the best plan so far, and
/// the outcome says so. A good incumbent shortens the proof; an infeasible one is ignored.
Solution solve_exactly(const StockTable& table, const std::optional<Plan>& incumbent, int threads,
                       const Deadline& deadline);

}  // namespace milkrun
