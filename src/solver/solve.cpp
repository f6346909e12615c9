#include "milkrun/solve.hpp"

#include <fmt/core.h>

#include <cmath>

#include "mip/exact.hpp"
#include "mip/paper_methods.hpp"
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

void require_servable(const StockTable& table) {
  std::vector<std::string> reasons = unservable_customers(table);
  if (reasons.empty()) reasons = fleet_shortfalls(table);
  if (!reasons.empty()) throw InfeasibleError(std::move(reasons), true);
}

/// After a search that found no feasible plan, the paper's MIP settles a small case one way or the other.
Plan find_feasible_plan(const StockTable& table, const Evaluation& closest, const Deadline& deadline) {
  constexpr double patience = 10;  // Seconds.
  bool proven = false;
  try {
    return solve_with_paper_method(table, {.method = Method::step_by_step}, deadline.part(patience))
        .evaluation.plan;
  } catch (const InfeasibleError& error) {
    proven = error.proven();
  } catch (const InputError&) {
    proven = false;  // Too large to enumerate.
  }
  throw InfeasibleError(remaining_obstacles(table.instance(), closest), proven);
}

Solution solve_directly(const StockTable& table, SolveOptions options, const Deadline& deadline) {
  Solution solution = search_directly(table, options, deadline);
  if (solution.evaluation.feasible()) return solution;
  options.start = find_feasible_plan(table, solution.evaluation, deadline);
  return search_directly(table, options, deadline);
}

Solution prove_optimum(const StockTable& table, const SolveOptions& options, const Deadline& deadline) {
  require_exact_reach(table);
  const Solution found = solve_directly(table, options, deadline.at_most(deadline.remaining() / 2));
  Solution solution = solve_exactly(table, found.evaluation.plan, options.threads, deadline);
  solution.routes_first = found.routes_first;
  solution.tactical_bound = std::max(solution.tactical_bound, found.tactical_bound);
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
  const StockTable table(instance, instance.customer_count() > 50 ? options.threads : 1);
  require_servable(table);
  Solution solution = run_method(table, options, deadline);
  solution.method = options.method;
  solution.seconds = deadline.elapsed();
  return solution;
}

}  // namespace milkrun
