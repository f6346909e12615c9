#include "purchasing/stock_grid.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "support/text.hpp"

namespace milkrun::purchasing {
namespace {

// Rounding adds about half a cell to the store, so 1200 cells keep the cost within some 0.05%.
constexpr double fewest_cells = 1200;
constexpr double most_refined_cells = 30'000;
// Of cells × periods × regimes.
constexpr double most_chosen_states = 2e6;
// Positions up to this many cells are whole numbers in a double.
constexpr double most_cells_moved = 1e14;

double states_per_cell(const Plant& plant) {
  return plant.year().days() * static_cast<double>(plant.supply.regimes.size());
}

double choose_step(const Plant& plant, double store) {
  const double deviation = typical_deviation(plant);
  const double flow = largest_flow(plant);
  const double span = store > 0 || deviation > 0 ? std::max({store, 5 * deviation, 1e-6 * flow}) : flow;
  if (span < 1e-100) return 1;
  double exponent = std::floor(std::log10(span / fewest_cells) + 1e-9);
  const auto step = [&] { return std::pow(10.0, exponent); };
  const bool blurs_deviation = deviation > 0 && deviation < step();
  if (blurs_deviation && 10 * store / step() <= most_refined_cells) --exponent;
  if (states_per_cell(plant) * store / step() > most_chosen_states) ++exponent;
  return step();
}

void require_workable(const Plant& plant, double step) {
  const double least = (largest_flow(plant) + typical_deviation(plant)) / most_cells_moved;
  if (step >= least) return;
  throw InputError("", "stock_step",
                   fmt::format("is {}, too fine for this supply and demand; use at least {}, or leave it out",
                               step, readable_at_least(least)));
}

}  // namespace

double StockGrid::quantity(int cell) const {
  const double per_unit = std::round(1 / step);
  return std::abs(per_unit * step - 1) < 1e-12 ? cell / per_unit : cell * step;
}

double largest_flow(const Plant& plant) {
  double largest = 0;
  for (int period = 0; period < plant.periods; ++period) {
    largest = std::max(largest, plant.demand_mean[period]);
    for (const Regime& regime : plant.supply.regimes) {
      largest = std::max(largest, regime.output[period].mean);
    }
  }
  return largest;
}

double typical_deviation(const Plant& plant) {
  double variance = 0;
  for (int period = 0; period < plant.periods; ++period) {
    variance += std::pow(plant.supply.sd(period), 2);
    variance += plant.demand_variance[period];
  }
  return std::sqrt(variance / plant.periods);
}

StockGrid choose_grid(const Plant& plant, double store) {
  if (plant.stock_step) require_workable(plant, *plant.stock_step);
  const double step = plant.stock_step ? *plant.stock_step : choose_step(plant, store);
  return {step, static_cast<int>(std::floor(store / step + 1e-8)), store};
}

}  // namespace milkrun::purchasing
