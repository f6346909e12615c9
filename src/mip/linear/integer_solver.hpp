#pragma once

#include <cstdint>
#include <limits>

#include "mip/linear/coin.hpp"

namespace milkrun {

struct IntegerLimits {
  std::int64_t nodes = std::numeric_limits<std::int64_t>::max();  ///< In all.
  int columns = std::numeric_limits<int>::max();                  ///< The most that Cbc is given at once.
};

/// Looks for a solution below `cutoff`. Cbc first sees only the columns of least reduced cost; each
/// solution that it finds rules out more of the others, and the rest are added in stages.
IntegerResult solve_integer(const LinearProgram& program, double cutoff, IntegerLimits limits,
                            const Deadline& deadline);

}  // namespace milkrun
