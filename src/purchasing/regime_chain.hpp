#pragma once

#include <vector>

#include "model/plant.hpp"

namespace milkrun::purchasing {

/// The weather's Markov chain, as seen from the end of each cycle.
struct RegimeChain {
  explicit RegimeChain(const Plant& plant);

  [[nodiscard]] int count() const { return static_cast<int>(shares.size()); }

  Matrix transitions;  ///< Each row sums to 1 to the last digit.
  std::vector<double> shares;
  /// Regimes that rotate in step with the cycle split the chain into equally likely phases, each with a
  /// long-run cost of its own. Ordinary weather has one phase.
  int phase_count = 1;
  std::vector<int> phases;  ///< By regime.
};

}  // namespace milkrun::purchasing
