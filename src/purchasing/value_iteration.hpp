#pragma once

#include "purchasing/coarse_chain.hpp"
#include "purchasing/process.hpp"

namespace milkrun::purchasing {

struct Optimum {
  /// Bounds on the least long-run cost per cycle.
  double lower = 0;
  double upper = 0;
  bool converged = false;
  Policy policy = {};
};

/// Relative value iteration, with a step of policy iteration on the coarse chain after each cycle.
Optimum iterate_values(const Process& process, CoarseChain& coarse);

}  // namespace milkrun::purchasing
