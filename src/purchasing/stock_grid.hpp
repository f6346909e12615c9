#pragma once

#include "model/plant.hpp"

namespace milkrun::purchasing {

/// The stock levels 0, step, ..., top × step, which are called cells.
struct StockGrid {
  double step = 1;
  int top = 0;
  double store = 0;  ///< The capacity that it stands for: less than one step above the top cell.

  [[nodiscard]] int cells() const { return top + 1; }
  /// The stock at a cell. With a step of 0.1, cell 3 is the double nearest to 0.3.
  [[nodiscard]] double quantity(int cell) const;
};

/// The largest mean supply or total demand of any period.
double largest_flow(const Plant& plant);

/// The deviation of an average period's supply less its loads. It is the same under every plan.
double typical_deviation(const Plant& plant);

/// The grid over the first `store` units of the plant's capacity: on the plant's `stock_step`, or else
/// on a power of ten chosen from the data. Throws an InputError if it would not fit in memory.
StockGrid choose_grid(const Plant& plant, double store);

}  // namespace milkrun::purchasing
