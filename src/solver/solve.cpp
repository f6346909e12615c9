#include "milkrun/solve.hpp"

#include <fmt/core.h>

#include <cmath>

#include "mip/exact.hpp"
#include "mip/paper_methods.hpp"
#include "model/features.hpp"
#include "model/validation.hpp"
#include "search/direct_search.hpp"
#include "solver/infeasibility.hpp"

namespace milkrun {
namespace {

void require_sensible(const Instance& instance, const SolveOptions& options) {
  const auto require_amount = [](const char* name, double value) {
    if (!(value >= 0) || std::isinf(value))
      throw InputError("", name, fmt::format("is {}; use 0 or more", value));
  };
  require_amount("time_limit", options.time_limit.value_or(0));
  require_amount("threads", options.threads);
  require_amount("eta1", options.eta1);
  require_amount("eta2", options.eta2);
  if (options.start) require_well_formed(instance, *options.start);
}

/// After a search that found no feasible plan, the paper's MIP settles a small case one way or the other.
/// Empty if it does not.
std::optional<Plan> find_feasible_plan(const StockTable& table, const Evaluation& closest, int threads,
                                       const Deadline& deadline) {
  try {
    return find_any_plan(table, threads, deadline.share(0.5));
  } catch (const InfeasibleError&) {
    throw InfeasibleError(remaining_obstacles(table.instance(), closest), true);
  }
}

Solution solve_directly(const StockTable& table, SolveOptions options, const Deadline& deadline) {
  Solution solution = search_directly(table, options, deadline, WhenInfeasible::save_time);
  if (solution.evaluation.feasible()) return solution;
  const std::optional<Plan> feasible =
      find_feasible_plan(table, solution.evaluation, options.threads, deadline);
  if (feasible || (deadline.limited() && !deadline.reached())) {
    options.start = feasible.value_or(solution.evaluation.plan);
    solution = search_directly(table, options, deadline, WhenInfeasible::persist);
  }
  if (solution.evaluation.feasible()) return solution;
  std::vector<std::string> reasons = remaining_obstacles(table.instance(), solution.evaluation);
  if (deadline.limited() && !deadline.interrupted())
    reasons.emplace_back("The search ended at its time limit. A longer one may find a plan.");
  throw InfeasibleError(std::move(reasons), false);
}

Solution prove_optimum(const StockTable& table, const SolveOptions& options, const Deadline& deadline) {
  require_exact_reach(table);
  const Solution found = solve_directly(table, options, deadline.at_most(deadline.remaining() / 2));
  Solution solution = solve_exactly(table, found.evaluation.plan, options.threads, deadline);
  solution.routes_first = found.routes_first;
  solution.tactical_bound =
      options.bound ? std::max(solution.tactical_bound, found.tactical_bound) : std::nullopt;
  return solution;
}

Solution run_method(const StockTable& table, const SolveOptions& options, const Deadline& deadline) {
  if (options.method == Method::direct) return solve_directly(table, options, deadline);
  if (options.method == Method::exact) return prove_optimum(table, options, deadline);
  return solve_with_paper_method(table, options, deadline);
}

}  // namespace

Solution solve(const Instance& instance, const SolveOptions& options) {
  require_sensible(instance, options);
  const Deadline deadline(options.time_limit, options.monitor);
  constexpr int worth_threads = 50;  // Fewer customers are tabulated before the threads have started.
  const StockTable table(instance, instance.customer_count() > worth_threads ||
                                           features_of(instance.data()).has(Feature::skewed_demand)
                                       ? options.threads
                                       : 1);
  if (auto reasons = reasons_against_any_plan(table); !reasons.empty())
    throw InfeasibleError(std::move(reasons), reasons_are_proofs(instance));
  Solution solution = run_method(table, options, deadline);
  solution.method = options.method;
  solution.seconds = deadline.elapsed();
  return solution;
}

}  // namespace milkrun
