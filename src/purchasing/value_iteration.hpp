#pragma once

#include <limits>

#include "purchasing/extrapolation.hpp"
#include "purchasing/process.hpp"

namespace milkrun::purchasing {

struct Optimum {
  /// Bounds on the least long-run cost per cycle.
  double lower = 0;
  double upper = 0;
  bool converged = false;
  Policy policy = {};
  StateTable values = {};  ///< At the end of a cycle, up to a constant.
};

/// Relative value iteration, with an extrapolation after each cycle.
/// It starts from `guess`, which may be on another grid over the same store, or empty.
/// It stops early, with bounds alone, once the lower one reaches `cutoff`.
Optimum iterate_values(const Process& process, Extrapolation& coarse, const StateTable& guess,
                       double cutoff = std::numeric_limits<double>::infinity());

}  // namespace milkrun::purchasing
