#pragma once

#include "model/plant.hpp"

namespace milkrun::purchasing {

/// The estimator's cells. A sum over them is a trapezoid rule, which is very exact for a smooth
/// integrand. What it misses at a jump or a kink is known (Euler and Maclaurin), and is added back.
struct CoarseGrid {
  CoarseGrid(const Plant& plant, int resolution);

  double step = 1;
  int top = 0;
  int padded = 0;  ///< The length of a row of cells in memory: whole vectors.
  double fine_step = 1;
  /// Whether the fine grid rounds each outflow to the nearest cell, whatever that does to its mean.
  bool fine_rounds = false;
  /// 1 if an average period's deviation spans a cell, so that values are smooth; 0 if it is far less.
  double smoothness = 1;
  /// The weight of the corrections: 0 on the fine grid itself, and for values that are not smooth.
  double correction = 1;
};

}  // namespace milkrun::purchasing
