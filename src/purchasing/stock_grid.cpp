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

double states_per_cell(const Instance& instance) {
  return instance->periods * static_cast<double>(instance->producer.supply.regimes.size());
}

double choose_step(const Instance& instance, double store) {
  const double deviation = typical_deviation(instance);
  const double flow = largest_flow(instance);
  const double span = store > 0 || deviation > 0 ? std::max({store, 5 * deviation, 1e-6 * flow}) : flow;
  if (span < 1e-100) return 1;
  double exponent = std::floor(std::log10(span / fewest_cells) + 1e-9);
  const auto step = [&] { return std::pow(10.0, exponent); };
  const bool blurs_deviation = deviation > 0 && deviation < step();
  if (blurs_deviation && 10 * store / step() <= most_refined_cells) --exponent;
  if (states_per_cell(instance) * store / step() > most_chosen_states) ++exponent;
  return step();
}

void require_workable(const Instance& instance, double step) {
  const double least = (largest_flow(instance) + typical_deviation(instance)) / most_cells_moved;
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

double largest_flow(const Instance& instance) {
  double largest = 0;
  for (int period = 0; period < instance->periods; ++period) {
    double demand = 0;
    for (const Customer& customer : instance->customers) demand += customer.demand[period].mean;
    largest = std::max(largest, demand);
    for (const Regime& regime : instance->producer.supply.regimes) {
      largest = std::max(largest, regime.output[period].mean);
    }
  }
  return largest;
}

double typical_deviation(const Instance& instance) {
  double variance = 0;
  for (int period = 0; period < instance->periods; ++period) {
    variance += std::pow(instance->producer.supply.sd(period), 2);
    for (const Customer& customer : instance->customers) variance += std::pow(customer.demand[period].sd, 2);
  }
  return std::sqrt(variance / instance->periods);
}

StockGrid choose_grid(const Instance& instance, double store) {
  if (instance->stock_step) require_workable(instance, *instance->stock_step);
  const double step = instance->stock_step ? *instance->stock_step : choose_step(instance, store);
  return {step, static_cast<int>(std::floor(store / step + 1e-8)), store};
}

}  // namespace milkrun::purchasing
