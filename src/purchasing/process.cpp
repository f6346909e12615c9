#include "purchasing/process.hpp"

#include <cmath>

namespace milkrun::purchasing {

Process::Process(const Plant& plant, std::span<const RandomSum> loads, const StockGrid& stock_grid,
                 Rounding rounding)
    : grid(stock_grid), regimes(plant), transitions(plant.periods) {
  const Supply& supply = plant.supply;

  double variance = 0;
  for (int period = 0; period < plant.periods; ++period) {
    for (const Regime& regime : supply.regimes) {
      RandomSum outflow = loads[period];
      outflow -= regime.output[period];
      transitions[period].emplace_back(discretise(outflow, grid, rounding), grid.top);
    }
    const double period_variance = loads[period].variance() + std::pow(supply.sd(period), 2);
    variance += period_variance;

    // Ten digits of a period's costs, or what rounding leaves when the store is worth far more.
    const Prices& price = prices.emplace_back(prices_of(plant, period, grid.step));
    const double per_cell = std::abs(price.buy) + std::abs(price.sell) + price.hold;
    const double flow = std::abs(loads[period].mean() - supply.mean(period)) + std::sqrt(period_variance);
    tolerance += 1e-10 * (price.order + price.shortage + per_cell * flow / grid.step) / plant.periods +
                 2e-14 * per_cell * grid.cells();
  }
  deviation = std::sqrt(variance / plant.periods) / grid.step;
}

StateTable Process::zeros() const { return {regimes.shares.size(), std::vector<double>(grid.cells())}; }

}  // namespace milkrun::purchasing
