#include "mip/linear/integer_solver.hpp"

#include <algorithm>
#include <utility>

namespace milkrun {
namespace {

/// A column, and a bound on every solution that uses it.
using RankedColumn = std::pair<double, int>;

/// Continuous columns first, as they are always kept, then the others by ascending bound.
std::vector<RankedColumn> rank_columns(const LinearProgram& program, const Relaxation& relaxation) {
  const std::vector<double> duals = relaxation.duals();
  std::vector<RankedColumn> ranked;
  ranked.reserve(program.columns());
  for (int column = 0; column < program.columns(); ++column) {
    const bool binary = program.kind(column) == LinearProgram::Kind::binary;
    ranked.emplace_back(binary ? relaxation.objective() + program.reduced_cost(column, duals) : -unbounded,
                        column);
  }
  std::sort(ranked.begin(), ranked.end());
  return ranked;
}

LinearProgram restricted_to(const LinearProgram& program, std::span<const RankedColumn> columns) {
  LinearProgram core(program.rows());
  for (const auto& [bound, column] : columns) {
    core.add_column(program.kind(column), program.cost(column), program.entries(column));
  }
  return core;
}

}  // namespace

IntegerResult solve_integer(const LinearProgram& program, double cutoff, IntegerLimits limits,
                            const Deadline& deadline) {
  IntegerResult best{.objective = cutoff};
  if (program.columns() == 0) best.bound = cutoff;
  if (best.proven() || deadline.reached()) return best;
  Relaxation relaxation(program, deadline);
  const Relaxation::Status status = relaxation.solve();
  if (status == Relaxation::Status::infeasible) best.bound = cutoff;
  if (status != Relaxation::Status::optimal) return best;
  best.bound = std::min(cutoff, relaxation.objective());

  const std::vector<RankedColumn> ranked = rank_columns(program, relaxation);
  const auto most = static_cast<std::size_t>(limits.columns);
  for (std::size_t stage = 300 + 4 * program.rows().size(); !best.proven(); stage *= 4) {
    const auto useful = static_cast<std::size_t>(
        std::lower_bound(ranked.begin(), ranked.end(), RankedColumn{best.objective, 0}) - ranked.begin());
    const std::size_t size = std::min({useful < 2 * stage ? useful : stage, useful, most});
    if (size == 0) break;
    const IntegerResult core = branch_and_cut(restricted_to(program, std::span(ranked).first(size)),
                                              best.objective, limits.nodes - best.nodes, deadline);
    best.nodes += core.nodes;
    if (!core.chosen.empty()) {
      best.objective = core.objective;
      best.chosen.clear();
      for (const int column : core.chosen) best.chosen.push_back(ranked[column].second);
    }
    const double left_out = size < ranked.size() ? ranked[size].first : unbounded;
    best.bound = std::min(best.objective, std::max(best.bound, std::min(core.bound, left_out)));
    if (!core.proven() || size == most || best.nodes >= limits.nodes || deadline.reached()) break;
  }
  return best;
}

}  // namespace milkrun
