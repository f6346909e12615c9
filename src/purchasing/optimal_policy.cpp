#include "purchasing/optimal_policy.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <memory>

#include "purchasing/long_run.hpp"
#include "purchasing/value_iteration.hpp"

namespace milkrun {
namespace {

using namespace purchasing;  // NOLINT(google-build-using-namespace): this file is that namespace's front.

constexpr double no_cutoff = std::numeric_limits<double>::infinity();
constexpr int coarsening = 4;
constexpr double long_store = 60;  // In deviations, and in cells.

struct Solved {
  Solved(const Plant& plant, std::span<const RandomSum> loads, const StockGrid& grid, Rounding rounding)
      : process(plant, loads, grid, rounding),
        coarse(process.year.seasonal() ? geometric_series() : coarse_chain(process)) {}

  Process process;
  std::unique_ptr<Extrapolation> coarse;
  Optimum optimum;
};

/// Iteration moves a reorder point by only a few deviations at a time. So in a long store it starts from
/// the solution on coarser grids.
std::unique_ptr<Solved> solve_on(const Plant& plant, std::span<const RandomSum> loads, const StockGrid& grid,
                                 double cutoff = no_cutoff) {
  std::vector<std::unique_ptr<Solved>> levels;
  levels.push_back(std::make_unique<Solved>(plant, loads, grid,
                                            plant.stock_step ? Rounding::nearest : Rounding::keep_mean));
  const bool long_in_deviations = grid.top > long_store * levels.front()->process.deviation;
  for (int top = grid.top; long_in_deviations && top > long_store;) {
    top /= coarsening;
    const StockGrid coarser{grid.step * grid.top / top, top, grid.store};
    levels.push_back(std::make_unique<Solved>(plant, loads, coarser, Rounding::keep_mean));
  }
  for (StateTable guess;; levels.pop_back()) {
    Solved& level = *levels.back();
    const int cycles = level.process.year.cycles();
    level.optimum =
        iterate_values(level.process, *level.coarse, guess, levels.size() == 1 ? cycles * cutoff : no_cutoff);
    level.optimum.lower /= cycles;
    level.optimum.upper /= cycles;
    if (levels.size() == 1) return std::move(levels.back());
    guess = std::move(level.optimum.values);
  }
}

int highest_stock(const Policy& policy) {
  int highest = 0;
  for (const std::vector<Targets>& period : policy) {
    for (const Targets& targets : period) highest = std::max(highest, targets.from_above);
  }
  return highest;
}

/// A holding cost may leave most of a large store unused. A finer grid then covers the rest.
std::unique_ptr<Solved> solve(const Plant& plant, std::span<const RandomSum> loads) {
  auto solved = solve_on(plant, loads, choose_grid(plant, plant.capacity));
  while (plant.holding_cost > 0) {
    const StockGrid& grid = solved->process.grid;
    const double ample = grid.quantity(2 * highest_stock(solved->optimum.policy) + 10);
    const StockGrid finer = choose_grid(plant, std::min(ample, grid.store));
    if (finer.step >= grid.step) break;
    solved = solve_on(plant, loads, finer);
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

Purchasing optimise_purchasing(const Plant& plant, std::span<const RandomSum> loads) {
  const std::unique_ptr<Solved> solved = solve(plant, loads);
  auto& [process, coarse, optimum] = *solved;
  Purchasing result = long_run_figures(process, optimum.policy, *coarse);
  for (int period = 0; period < process.periods(); ++period) {
    for (int regime = 0; regime < process.regimes.count(); ++regime) {
      result.policy.push_back(
          describe_rule(period % plant.periods, regime, optimum.policy[period][regime], process.grid));
      result.policy.back().cycle = period / plant.periods;
    }
  }
  // The bounds and the distribution come from separate iterations, so each checks the other.
  const double gap = std::max(result.cost, optimum.upper) - std::min(result.cost, optimum.lower);
  if (!(gap <= 1e3 * plant.periods * process.tolerance + 1e-9 * std::abs(result.cost))) {
    result.unconverged_gap = gap;
  }
  return result;
}

double purchasing_cost(const Plant& plant, std::span<const RandomSum> loads) {
  const std::unique_ptr<Solved> solved = solve(plant, loads);
  auto& [process, coarse, optimum] = *solved;
  if (optimum.converged) return (optimum.lower + optimum.upper) / 2;
  return long_run_figures(process, optimum.policy, *coarse).cost;
}

bool has_fixed_grid(const Plant& plant) { return plant.stock_step || plant.holding_cost == 0; }

CostRange bound_purchasing_cost(const Plant& plant, std::span<const RandomSum> loads, double cutoff) {
  const std::unique_ptr<Solved> solved =
      has_fixed_grid(plant) ? solve_on(plant, loads, choose_grid(plant, plant.capacity), cutoff)
                            : solve(plant, loads);
  return {solved->optimum.lower, solved->optimum.upper};
}

}  // namespace milkrun
