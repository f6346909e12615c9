#include "purchasing/long_run.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "purchasing/fixed_point.hpp"
#include "purchasing/kernels.hpp"

namespace milkrun::purchasing {
namespace {

/// One period's expected trade, in cells.
struct Flows {
  double bought = 0;
  double sold = 0;
  double orders = 0;
  double shortages = 0;
};

/// Moves the distribution of the position, in `cells` and `outside`, to that of the closing stock.
void trade(const Targets& targets, const Outside& outside, std::span<const double> cells,
           std::span<double> stock, Flows& total) {
  const auto top = static_cast<int>(cells.size()) - 1;
  Flows flows{.bought = outside.depth + outside.below * targets.from_below,
              .sold = outside.excess + outside.above * (top - targets.from_above),
              .orders = outside.below};
  std::ranges::fill(stock, 0);
  stock[targets.from_below] += outside.below;
  stock[targets.from_above] += outside.above;
  for (int position = 0; position <= top; ++position) {
    const int target = targets.from(position);
    stock[target] += cells[position];
    if (target > position) {
      flows.bought += cells[position] * (target - position);
      flows.orders += cells[position];
    } else if (target < position) {
      flows.sold += cells[position] * (position - target);
    }
  }
  total.bought += flows.bought;
  total.sold += flows.sold;
  total.orders += flows.orders;
  total.shortages += outside.below;
}

/// The distribution of the state, forwards through one cycle.
class Forward {
 public:
  Forward(const Process& process, const Policy& policy)
      : process_(process),
        policy_(policy),
        closing_(process.periods(), process.zeros()),
        flows_(process.periods()),
        opening_(process.grid.cells()),
        positions_(process.grid.cells()) {}

  const StateTable& cycle(const StateTable& start) {
    for (int period = 0; period < process_.periods(); ++period) {
      step(period, period > 0 ? closing_[period - 1] : start);
    }
    return closing_.back();
  }

  [[nodiscard]] const Flows& flows(int period) const { return flows_[period]; }
  [[nodiscard]] const StateTable& closing(int period) const { return closing_[period]; }

 private:
  void step(int period, const StateTable& start) {
    flows_[period] = {};
    for (int regime = 0; regime < process_.regimes.count(); ++regime) {
      std::ranges::fill(opening_, 0);
      for (int before = 0; before < process_.regimes.count(); ++before) {
        const double chance = process_.regimes.transitions[before][regime];
        if (chance > 0) add_scaled(opening_.data(), start[before].data(), chance, opening_.size());
      }
      const Outside outside = process_.transition(period, regime).advance(opening_, positions_);
      trade(policy_[period][regime], outside, positions_, closing_[period][regime], flows_[period]);
    }
  }

  const Process& process_;
  const Policy& policy_;
  std::vector<StateTable> closing_;
  std::vector<Flows> flows_;
  std::vector<double> opening_;
  std::vector<double> positions_;
};

double total_difference(const StateTable& left, const StateTable& right) {
  double sum = 0;
  for (std::size_t regime = 0; regime < left.size(); ++regime) {
    for (std::size_t cell = 0; cell < left[regime].size(); ++cell) {
      sum += std::abs(left[regime][cell] - right[regime][cell]);
    }
  }
  return sum;
}

void normalise(const RegimeChain& regimes, StateTable& distribution) {
  std::vector<double> sums(regimes.phase_count);
  for (int regime = 0; regime < regimes.count(); ++regime) {
    sums[regimes.phases[regime]] += std::reduce(distribution[regime].begin(), distribution[regime].end());
  }
  for (int regime = 0; regime < regimes.count(); ++regime) {
    const double factor = 1 / (sums[regimes.phases[regime]] * regimes.phase_count);
    for (double& mass : distribution[regime]) mass *= factor;
  }
}

void settle(const Process& process, Forward& forward, Extrapolation& coarse) {
  StateTable empty_store = process.zeros();
  for (int regime = 0; regime < process.regimes.count(); ++regime) {
    empty_store[regime][0] = process.regimes.shares[regime];
  }
  const auto cycle = [&](const StateTable& start, StateTable& end) {
    end = forward.cycle(start);
    normalise(process.regimes, end);
    return total_difference(start, end);
  };
  const auto extrapolate = [&](const StateTable& change, StateTable& distribution) {
    coarse.extrapolate_distribution(change, distribution);
    normalise(process.regimes, distribution);
    return 0.0;
  };

  find_fixed_point(process, std::move(empty_store),
                   {cycle, extrapolate, process.year.seasonal() ? 1e-7 : 1e-10});
}

/// Rounding leaves traces of either sign where the true figure is 0.
double cleaned(double expectation) { return expectation < 1e-12 ? 0 : expectation; }

PlantPeriod describe(const StockGrid& grid, const StateTable& closing, const Flows& flows) {
  double mean = 0;
  double below = 0;
  int low = 0;
  int high = 0;
  for (int cell = 0; cell <= grid.top; ++cell) {
    if (below < 0.05 - 1e-9) low = cell;
    if (below < 0.95 - 1e-9) high = cell;
    for (const std::vector<double>& regime : closing) {
      below += regime[cell];
      mean += regime[cell] * cell;
    }
  }
  return {.stock_mean = std::min(cleaned(mean) * grid.step, grid.store),
          .stock_low = grid.quantity(low),
          .stock_high = grid.quantity(high),
          .bought = cleaned(flows.bought) * grid.step,
          .sold = cleaned(flows.sold) * grid.step,
          .order_probability = std::min(cleaned(flows.orders), 1.0),
          .shortage_probability = std::min(cleaned(flows.shortages), 1.0)};
}

/// One period of the plant's cycle, over all the cycles of the year.
PlantPeriod describe_over_year(const Process& process, const Forward& forward, int period) {
  const double share = 1.0 / process.year.cycles();
  StateTable closing = process.zeros();
  Flows flows;
  for (int day = period; day < process.periods(); day += process.periods() / process.year.cycles()) {
    for (std::size_t regime = 0; regime < closing.size(); ++regime)
      add_scaled(closing[regime].data(), forward.closing(day)[regime].data(), share, closing[regime].size());
    const auto& [bought, sold, orders, shortages] = forward.flows(day);
    flows = {flows.bought + share * bought, flows.sold + share * sold, flows.orders + share * orders,
             flows.shortages + share * shortages};
  }
  return describe(process.grid, closing, flows);
}

}  // namespace

Purchasing long_run_figures(const Process& process, const Policy& policy, Extrapolation& coarse) {
  Forward forward(process, policy);
  coarse.set_policy(policy);
  settle(process, forward, coarse);

  const double step = process.grid.step;
  Purchasing sum{.stock_step = step};
  for (int day = 0; process.year.seasonal() && day < process.periods(); ++day)
    sum.year.push_back(describe(process.grid, forward.closing(day), forward.flows(day)));
  const int periods = process.periods() / process.year.cycles();
  for (int period = 0; period < periods; ++period) {
    const TradePrices& prices = process.prices[period];
    const PlantPeriod figures = describe_over_year(process, forward, period);
    sum.purchase_cost += prices.buy * figures.bought / step;
    sum.sales_revenue += prices.sell * figures.sold / step;
    sum.holding_cost += prices.hold * figures.stock_mean / step;
    sum.order_cost += prices.order * figures.order_probability;
    sum.shortage_cost += prices.shortage * figures.shortage_probability;
    sum.bought += figures.bought;
    sum.sold += figures.sold;
    sum.orders += figures.order_probability;
    sum.shortage_probability += figures.shortage_probability / periods;
    sum.periods.push_back(figures);
  }
  sum.cost = sum.purchase_cost - sum.sales_revenue + sum.order_cost + sum.shortage_cost + sum.holding_cost;
  return sum;
}

}  // namespace milkrun::purchasing
