#pragma once

#include <vector>

#include "model/random_sum.hpp"
#include "purchasing/stock_grid.hpp"

namespace milkrun::purchasing {

/// A probability mass at a number of cells, which need not be whole.
struct Atom {
  double cells = 0;
  double mass = 0;
};

/// The distribution of one period's supply less its loads, in cells.
struct StockChange {
  Lattice lattice = {};
  /// Tails that leave the store from every stock. Costs are linear there, so each is kept as its mean.
  Atom far_below = {};
  Atom far_above = {};
  /// The deviation of its normal part: the distribution has no detail finer than this.
  double smoothness = 0;
};

enum class Rounding {
  nearest,    ///< The paper's discretisation.
  keep_mean,  ///< The same, mended so that a flow or a deviation below one step is not lost.
};

/// The change of stock that a net outflow brings about. The lattice covers every change of up to four
/// times the store.
StockChange discretise(const RandomSum& outflow, const StockGrid& grid, Rounding rounding);

}  // namespace milkrun::purchasing
