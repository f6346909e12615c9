#include "purchasing/process.hpp"

#include <cmath>

namespace milkrun::purchasing {

Process::Process(const Plant& plant, std::span<const RandomSum> loads, const StockGrid& stock_grid,
                 Rounding rounding)
    : grid(stock_grid), year(plant.year()), regimes(plant) {
  const Supply& supply = plant.supply;
  for (int month = 0; month < year.months(); ++month) {
    const Supply months_own = in_month(supply, month);
    for (int period = 0; period < plant.periods; ++period) {
      transitions.emplace_back();
      for (const Regime& regime : months_own.regimes) {
        RandomSum outflow = loads[(month * plant.periods + period) % loads.size()];
        outflow -= regime.output[period];
        transitions.back().emplace_back(discretise(outflow, grid, rounding), grid.top);
      }
    }
  }
  for (int day = 0; day < year.days(); ++day) {
    kinds.push_back(year.season_of(day).month * plant.periods + day % plant.periods);
    prices.push_back(prices_of(plant, day % plant.periods, grid.step));
  }

  // Ten digits of a period's costs, or what rounding leaves when the store is worth far more. A year's pass
  // is long, and its grid too coarse for more than six.
  const double precision = year.seasonal() ? 1e-6 : 1e-10;
  double variance = 0;
  for (int period = 0; period < plant.periods; ++period) {
    const double period_variance = loads[period].variance() + std::pow(supply.sd(period), 2);
    variance += period_variance;
    const TradePrices& price = prices[period];
    const double per_cell = std::abs(price.buy) + std::abs(price.sell) + price.hold;
    const double flow = std::abs(loads[period].mean() - supply.mean(period)) + std::sqrt(period_variance);
    tolerance += precision * (price.order + price.shortage + per_cell * flow / grid.step) / plant.periods +
                 2e-14 * per_cell * grid.cells() * year.cycles();
  }
  deviation = std::sqrt(variance / plant.periods) / grid.step;
}

StateTable Process::zeros() const { return {regimes.shares.size(), std::vector<double>(grid.cells())}; }

}  // namespace milkrun::purchasing
