#pragma once

#include "model/random_sum.hpp"

namespace milkrun {

/// The masses of the sum of two independent quantities on one grid, without negligible tails.
Lattice convolve(const Lattice& left, const Lattice& right);

/// Drops tails that hold next to nothing, and scales the rest to a sum of 1.
void trim_and_normalise(Lattice& lattice);

}  // namespace milkrun
