#pragma once

#include <vector>

#include "milkrun/distribution.hpp"

namespace milkrun {

struct Moments {
  double mean = 0;
  double sd = 0;
};

/// A quantity that follows each of `parts` for its share of the time, as supply does under regimes.
struct Mixture {
  std::vector<Distribution> parts;
  std::vector<double> shares = {1.0};

  [[nodiscard]] Moments moments() const;
};

/// A mixture of the same families with the given mean and deviation overall. Outcomes keep their order and
/// never turn negative: they are drawn towards the mean to narrow the spread, and raised to a power to widen
/// it. Throws an InputError if that cannot reach the target.
Mixture reshaped(const Mixture& mixture, Moments target);

}  // namespace milkrun
