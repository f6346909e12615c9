#include "purchasing/optimal_policy.hpp"

#include <algorithm>
#include <cmath>
#include <memory>

#include "purchasing/long_run.hpp"
#include "purchasing/value_iteration.hpp"

namespace milkrun {
namespace {

using namespace purchasing;  // NOLINT(google-build-using-namespace): this file is that namespace's front.

struct Solved {
  Solved(const Instance& instance, std::span<const RandomSum> loads, const StockGrid& grid)
      : process(instance, loads, grid), coarse(process), optimum(iterate_values(process, coarse)) {}

  Process process;
  CoarseChain coarse;
  Optimum optimum;
};

int highest_stock(const Policy& policy) {
  int highest = 0;
  for (const std::vector<Targets>& period : policy) {
    for (const Targets& targets : period) highest = std::max(highest, targets.from_above);
  }
  return highest;
}

/// A holding cost may leave most of a large store unused. A finer grid then covers the rest.
std::unique_ptr<Solved> solve(const Instance& instance, std::span<const RandomSum> loads) {
  auto solved = std::make_unique<Solved>(instance, loads, choose_grid(instance, instance->producer.capacity));
  while (instance->producer.holding_cost > 0) {
    const StockGrid& grid = solved->process.grid;
    const double ample = grid.quantity(2 * highest_stock(solved->optimum.policy) + 10);
    const StockGrid finer = choose_grid(instance, std::min(ample, grid.store));
    if (finer.step >= grid.step) break;
    solved = std::make_unique<Solved>(instance, loads, finer);
  }
  return solved;
}

BuyingRule describe_rule(int period, int regime, const Targets& targets, const StockGrid& grid) {
  BuyingRule rule{
      .period = period,
      .regime = regime,
      .reorder_below = grid.quantity(targets.reorder_below),
      .order_up_to = std::min(grid.quantity(targets.from_below), grid.store),
      .sell_above = targets.from_above == grid.top ? grid.store : grid.quantity(targets.from_above),
      .simple = targets.irregular.empty()};
  for (int position = 0; position < std::ssize(targets.irregular); ++position) {
    const int target = targets.from(position);
    if (target == position) continue;
    if (position == 0 || target == position - 1 || targets.from(position - 1) != target) {
      rule.trades.push_back({.from = grid.quantity(position), .target = grid.quantity(target)});
    }
    rule.trades.back().to = grid.quantity(position);
  }
  return rule;
}

}  // namespace

Purchasing optimise_purchasing(const Instance& instance, std::span<const RandomSum> loads) {
  const std::unique_ptr<Solved> solved = solve(instance, loads);
  auto& [process, coarse, optimum] = *solved;
  Purchasing result = long_run_figures(process, optimum.policy, coarse);
  for (int period = 0; period < process.periods(); ++period) {
    for (int regime = 0; regime < process.regimes.count(); ++regime) {
      result.policy.push_back(describe_rule(period, regime, optimum.policy[period][regime], process.grid));
    }
  }
  // The bounds and the distribution come from separate iterations, so each checks the other.
  const double gap = std::max(result.cost, optimum.upper) - std::min(result.cost, optimum.lower);
  if (!(gap <= 1e3 * process.periods() * process.tolerance + 1e-9 * std::abs(result.cost))) {
    result.unconverged_gap = gap;
  }
  return result;
}

double purchasing_cost(const Instance& instance, std::span<const RandomSum> loads) {
  const std::unique_ptr<Solved> solved = solve(instance, loads);
  auto& [process, coarse, optimum] = *solved;
  if (optimum.converged) return (optimum.lower + optimum.upper) / 2;
  return long_run_figures(process, optimum.policy, coarse).cost;
}

}  // namespace milkrun
