#pragma once

#include <optional>
#include <string>

#include "delivery/stock_table.hpp"
#include "milkrun/solve.hpp"
#include "support/deadline.hpp"

namespace milkrun {

/// Runs step-by-step, line search, grid search or one penalised solve, as `options.method` says.
/// Throws an InputError if the case is too large to enumerate, and an InfeasibleError without a plan.
Solution solve_with_paper_method(const StockTable& table, const SolveOptions& options,
                                 const Deadline& deadline);

/// Looks briefly for any feasible plan: until the deadline or, without one, for a fixed amount of work that
/// takes some seconds. Nothing if it finds none; it throws an InfeasibleError only if it proves that there is
/// none.
std::optional<Plan> find_any_plan(const StockTable& table, int threads, const Deadline& deadline);

/// The set-partitioning model with those penalties, in free MPS format. Comments say which route
/// each variable stands for.
std::string model_as_mps(const Instance& instance, double eta1, double eta2);

}  // namespace milkrun
