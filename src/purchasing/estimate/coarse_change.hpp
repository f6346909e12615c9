#pragma once

#include <limits>
#include <vector>

#include "milkrun/distribution.hpp"
#include "purchasing/estimate/coarse_grid.hpp"
#include "purchasing/trading.hpp"

namespace milkrun::purchasing {

/// Weights on the cells `first`, `first` + 1, and so on. Some may be slightly negative: that is how a
/// distribution narrower than a cell keeps its variance.
struct Stencil {
  double first = 0;
  std::vector<float> weights = {};
};

/// The costs of the positions outside the store, which follow two straight lines.
struct CoarseOutside {
  float below = 0;  ///< Where the line below the store meets cell 0.
  float jump = 0;   ///< How far that lies above the cost at cell 0.
  float above = 0;  ///< Where the line above the store meets the top cell.
};

/// One period's change of stock in one regime, on the coarse grid.
class CoarseChange {
 public:
  CoarseChange(const Distribution& supply, const CoarseGrid& grid);

  /// Does nothing if the load is the same as before.
  void set_load(double mean, double variance, const CoarseGrid& grid, const TradePrices& prices);

  /// The expected cost from each stock, given the cost at each position.
  void expect(const float* inside, const CoarseOutside& outside, const CoarseGrid& grid,
              float* expected) const;

 private:
  void tabulate(const Stencil& change, double variance, const CoarseGrid& grid, const TradePrices& prices);

  Stencil supply_;  ///< Empty for a normal supply, which merges with the load.
  double supply_mean_;
  double supply_variance_;
  double load_mean_ = std::numeric_limits<double>::quiet_NaN();
  double load_variance_ = 0;
  Stencil normal_;
  Stencil sum_;

  int lowest_ = 0;  ///< The range of the changes that can stay inside the store.
  int highest_ = 0;
  std::vector<float> taps_;   ///< The weight of a change d is at `padded` − d.
  std::vector<float> tails_;  ///< Rows by stock: the factors of `below`, `jump` and `above`, and the rest.
};

}  // namespace milkrun::purchasing
