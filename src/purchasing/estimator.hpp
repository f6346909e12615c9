#pragma once

#include <limits>
#include <span>
#include <vector>

#include "model/plant.hpp"
#include "purchasing/estimate/anderson.hpp"
#include "purchasing/estimate/coarse_change.hpp"
#include "purchasing/estimate/coarse_grid.hpp"
#include "purchasing/trading.hpp"

namespace milkrun {

/// The purchasing cost of a load profile in microseconds, on a coarse grid and with normal loads.
///
/// It is for ranking profiles: differences are closer to the fine grid's than the costs themselves.
/// A call starts from the last complete one, so nearby profiles are cheapest, and a result depends on the
/// earlier calls within the tolerance of iteration. Give each thread its own copy.
class PurchasingEstimator {
 public:
  static constexpr int default_cells = 32;

  /// `other_costs` is a low guess at the rest of a cycle's cost, since the accuracy is a share of the total.
  /// `cells` is the resolution: the cells that span twelve deviations of a period's net outflow.
  /// More cells are closer to the fine grid, and slower.
  PurchasingEstimator(const Plant& plant, double other_costs, int cells = default_cells);

  /// The cost per cycle. Once that is sure to exceed `cutoff`, some value above `cutoff`.
  double cost(std::span<const double> load_mean, std::span<const double> load_variance,
              double cutoff = std::numeric_limits<double>::infinity());

 private:
  struct Bounds {
    double lower;
    double upper;
  };

  void cycle(const float* values, float* earlier);
  Bounds take_out_gain(const float* values, float* earlier, float* change) const;

  purchasing::CoarseGrid grid_;
  int regimes_;
  std::vector<float> transitions_;  ///< [from][to]
  std::vector<TradePrices> prices_;
  std::vector<purchasing::CoarseChange> changes_;  ///< [period][regime]
  double relative_tolerance_;
  double least_tolerance_;
  std::vector<float> settled_;  ///< The values of the last complete call, [regime][cell].
  std::vector<float> values_;
  std::vector<float> expected_;
  std::vector<float> by_position_;
  purchasing::Anderson anderson_;
};

}  // namespace milkrun
