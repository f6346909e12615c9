#include "purchasing/estimate/coarse_grid.hpp"

#include <algorithm>
#include <cmath>

#include "purchasing/kernels.hpp"
#include "purchasing/stock_grid.hpp"

namespace milkrun::purchasing {
namespace {

constexpr double deviations_per_resolution = 12;
constexpr double most_cells_per_resolution = 6;

int whole_vectors(double cells) { return widest_vector * static_cast<int>(std::ceil(cells / widest_vector)); }

/// The deviation of an average period's outflow, once its regime is known.
double deviation_within_regimes(const Plant& plant) {
  const Supply& supply = plant.supply;
  const std::vector<double> shares = supply.regime_shares();
  double variance = 0;
  for (int period = 0; period < plant.periods; ++period) {
    for (std::size_t regime = 0; regime < shares.size(); ++regime) {
      variance += shares[regime] * std::pow(supply.regimes[regime].output[period].sd, 2);
    }
    variance += plant.demand_variance[period];
  }
  return std::sqrt(variance / plant.periods);
}

/// A store beyond this absorbs any profile, so that more of it hardly changes a difference between two.
double ample_store(const Plant& plant) {
  return 3 * plant.periods * largest_flow(plant) + 50 * typical_deviation(plant);
}

}  // namespace

CoarseGrid::CoarseGrid(const Plant& plant, int resolution) : fine_rounds(plant.stock_step) {
  const StockGrid fine = choose_grid(plant, std::min(plant.capacity, ample_store(plant)));
  const double store = fine.top * fine.step;
  const double deviation = deviation_within_regimes(plant);
  const double wanted_step = std::max(deviation * deviations_per_resolution / resolution, fine.step);
  fine_step = fine.step;
  if (store <= wanted_step / 128) {  // Too small to matter.
    step = std::max(wanted_step / 2, fine.step);
  } else {
    const double cells = std::min(store / wanted_step + 1, most_cells_per_resolution * resolution);
    // Cells that fill a vector are free, but a cell far below the deviation only widens the distribution.
    const double useful = std::min<double>(fine.top, std::ceil(4 * store / wanted_step));
    top = static_cast<int>(std::min(whole_vectors(cells) - 1.0, useful));
    step = store / top;
  }
  padded = whole_vectors(top + 1);
  smoothness = std::clamp(2 * deviation / step - 1, 0.0, 1.0);
  correction = smoothness * (1 - std::pow(fine_step / step, 2));
}

}  // namespace milkrun::purchasing
