#pragma once

#include <span>
#include <vector>

#include "model/plant.hpp"
#include "model/random_sum.hpp"
#include "purchasing/regime_chain.hpp"
#include "purchasing/stock_grid.hpp"
#include "purchasing/trading.hpp"
#include "purchasing/transition.hpp"

namespace milkrun::purchasing {

/// One number for each state at the end of a period: [regime][cell].
using StateTable = std::vector<std::vector<double>>;

/// [period][regime]
using Policy = std::vector<std::vector<Targets>>;

/// The plant's Markov decision process on a grid. A period draws its regime, then its change of stock,
/// and then trades. With seasons, its cycle is the whole year.
struct Process {
  /// `loads` are by period, or by month and then by period.
  Process(const Plant& plant, std::span<const RandomSum> loads, const StockGrid& stock_grid,
          Rounding rounding);

  [[nodiscard]] int periods() const { return static_cast<int>(prices.size()); }
  [[nodiscard]] const Transition& transition(int period, int regime) const {
    return transitions[kinds[period]][regime];
  }
  [[nodiscard]] StateTable zeros() const;
  /// Roughly the work of one pass through the cycle.
  [[nodiscard]] double states() const { return 1.0 * periods() * regimes.count() * grid.cells(); }

  StockGrid grid;
  Year year;
  RegimeChain regimes;
  std::vector<TradePrices> prices;  ///< By period.
  std::vector<std::vector<Transition>>
      transitions;         ///< [period of the plant's cycle, month by month][regime]
  std::vector<int> kinds;  ///< By period: its place in those.
  double deviation = 0;    ///< Of an average period's change, in cells.
  double tolerance = 0;    ///< Costs per cycle closer than this count as equal.
};

}  // namespace milkrun::purchasing
