#pragma once

#include <cstdint>
#include <vector>

#include "mip/columns/catalogue.hpp"

namespace milkrun {

/// Plans with equal profiles put the same loads on the plant, and so have the same purchasing cost.
using Profile = std::vector<std::int64_t>;

/// For normal demand, each period's load mean and variance to ten digits; otherwise each customer's
/// schedule. Where plans rotate, all rotations have one profile. The catalogue must hold all schedules.
Profile load_profile(const Catalogue& catalogue, const Selection& selection);

}  // namespace milkrun
