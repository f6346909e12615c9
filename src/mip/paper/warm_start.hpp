#pragma once

#include <cstdint>

#include "mip/columns/group_bounds.hpp"
#include "mip/columns/objective.hpp"

namespace milkrun {

/// Takes the groups that cost least per customer while they fit. Empty if that leaves someone out.
Selection greedy_selection(const Objective& objective);

/// Improves a feasible selection by simulated annealing on the model's own objective. Never returns a
/// worse one. It cools over `moves`, or over the time that is left if that is shorter.
Selection anneal_selection(const Objective& objective, const GroupBounds& bounds, const Selection& start,
                           std::int64_t moves, Random& random, const Deadline& deadline);

}  // namespace milkrun
