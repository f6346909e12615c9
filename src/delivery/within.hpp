#pragma once

#include <limits>

namespace milkrun {

inline constexpr double no_limit = std::numeric_limits<double>::infinity();

/// Whether a quantity is within a limit, allowing for rounding.
inline bool within(double quantity, double limit) { return quantity <= limit + 1e-9 * limit + 1e-12; }

}  // namespace milkrun
