#pragma once

#include <functional>

#include "purchasing/process.hpp"

namespace milkrun::purchasing {

/// An iteration over whole cycles that an Extrapolation can speed up.
struct Iteration {
  /// Takes the table through one cycle, and returns how far it was from the fixed point.
  std::function<double(const StateTable& table, StateTable& next)> cycle;
  /// Improves `next`, given its `change` in that cycle. Returns any work beyond one cycle's, in cycles.
  std::function<double(const StateTable& change, StateTable& next)> extrapolate;
  double tolerance = 0;
};

/// Iterates until the distance is within the tolerance, which it reports, or a fixed amount of work is
/// spent. The last call of `cycle` is on the best table found.
bool find_fixed_point(const Process& process, StateTable table, const Iteration& iteration);

}  // namespace milkrun::purchasing
