#include "mip/paper/model_solver.hpp"

#include <algorithm>
#include <limits>

#include "mip/columns/plan_tree.hpp"
#include "mip/linear/integer_solver.hpp"
#include "mip/paper/model.hpp"
#include "mip/paper/warm_start.hpp"

namespace milkrun {
namespace {

// The first round's work. Each later round does four times as much as the one before.
constexpr std::int64_t moves_per_customer = 1000;
constexpr std::int64_t steps_per_move = 100;
// The work on one model when there is no time limit.
constexpr int few_rounds = 3;
constexpr std::int64_t few_nodes = 200;
constexpr int many_rounds = 4;
constexpr std::int64_t many_nodes = 20'000;
// Beyond this, building and solving the LP would take longer than the search.
constexpr std::size_t most_cbc_columns = 60'000;

/// A customer whose route has many different rotations, going by the best plan so far.
int anchor_customer(const Catalogue& catalogue, const Selection& selection) {
  const auto choices = [&](int column) {
    return catalogue.groups()[catalogue.columns()[column].group].column_count;
  };
  if (selection.empty()) return 0;
  return catalogue.groups()[catalogue.columns()[std::ranges::max(selection, {}, choices)].group]
      .customers.front();
}

/// The columns that could be in a better plan. If they are too many it leaves out the least promising,
/// and lowers `left_out` to a bound on any plan with one of those.
std::vector<int> useful_columns(const Objective& objective, const GroupBounds& bounds,
                                const ModelState& state, double& left_out) {
  const Catalogue& catalogue = objective.catalogue();
  const StockTable& table = catalogue.table();
  const int anchor = anchor_customer(catalogue, state.selection);
  std::vector<std::pair<double, int>> ranked;
  for (int index = 0; index < std::ssize(catalogue.columns()); ++index) {
    const Column& column = catalogue.columns()[index];
    const double bound = bounds.base + bounds.reduced_cost(catalogue, index);
    if (bound >= state.cutoff() || !objective.uses(index)) continue;
    const bool anchored = table.routes_rotate() && objective.has_rotations_of(index) &&
                          std::ranges::binary_search(catalogue.groups()[column.group].customers, anchor);
    if (!anchored || is_first_rotation(column.schedule, table.periods())) ranked.emplace_back(bound, index);
  }
  std::ranges::sort(ranked);
  if (ranked.size() > most_cbc_columns && !state.selection.empty()) {
    left_out = ranked[most_cbc_columns].first;
    ranked.resize(most_cbc_columns);
  }
  std::vector<int> columns(ranked.size());
  std::ranges::transform(ranked, columns.begin(), &std::pair<double, int>::second);
  return columns;
}

void improve_with_tree(const Objective& objective, const GroupBounds& bounds, std::int64_t steps,
                       const Deadline& deadline, ModelState& state) {
  const TreeOptions options{.cutoff = state.cutoff(),
                            .skip_rotations = objective.catalogue().table().routes_rotate(),
                            .steps = steps};
  const bool ended =
      visit_plans_below(objective, bounds, options, deadline, [&](const Selection& plan, double) {
        state.offer(objective, plan);
        return state.cutoff();
      });
  if (ended) state.bound = state.objective;
}

}  // namespace

void ModelState::offer(const Objective& model, const Selection& candidate) {
  const double value = model.value(candidate);
  if (value >= cutoff()) return;
  selection = candidate;
  objective = value;
}

void improve_with_cbc(const Objective& objective, const GroupBounds& bounds, std::int64_t node_limit,
                      const Deadline& deadline, ModelState& state) {
  if (state.proven() || deadline.reached()) return;
  double left_out = unbounded;
  const std::vector<int> columns = useful_columns(objective, bounds, state, left_out);
  IntegerResult result =
      solve_integer(build_model(objective, columns), state.cutoff(), {.nodes = node_limit}, deadline);
  for (int& column : result.chosen) column = columns[column];
  state.offer(objective, result.chosen);
  state.bound = std::max(state.bound, std::min(result.proven() ? state.objective : result.bound, left_out));
}

ModelState solve_model(const Objective& objective, const GroupBounds& bounds, ModelState state,
                       Random& random, const Deadline& deadline, Effort effort) {
  state.bound = std::max(state.bound, bounds.base);
  if (state.selection.empty()) state.offer(objective, greedy_selection(objective));
  const bool penalised = objective.penalised();
  const bool brief = penalised || effort == Effort::brief;
  std::int64_t moves = moves_per_customer * objective.catalogue().table().instance().customer_count();
  const auto warm_up = [&](const Deadline& until) {
    if (state.selection.empty() || state.proven()) return;
    state.offer(objective, anneal_selection(objective, bounds, state.selection, moves, random, until));
  };
  // Without penalties the LP is strong, and Cbc usually ends at once. With them it is not: a mix of a
  // schedule's rotations is perfectly level, so Cbc must branch through nearly all of them.
  if (!penalised) {
    warm_up(deadline.share(0.25));
    improve_with_cbc(objective, bounds, few_nodes, deadline.share(1.0 / 3), state);
  }
  const Deadline helping = deadline.share(0.75);
  const int rounds = deadline.limited() ? 12 : brief ? few_rounds : many_rounds;
  for (int round = 0; round < rounds && !state.proven() && !helping.reached(); ++round, moves *= 4) {
    warm_up(helping);
    if (!state.proven()) improve_with_tree(objective, bounds, steps_per_move * moves, helping, state);
  }
  const std::int64_t nodes = brief ? few_nodes : many_nodes;
  improve_with_cbc(objective, bounds, deadline.limited() ? IntegerLimits{}.nodes : nodes, deadline, state);
  return state;
}

}  // namespace milkrun
