#pragma once

#include <memory>

#include "simulation/world.hpp"
#include "support/deadline.hpp"

namespace milkrun::policy {

/// Each morning it plans the trips of the coming days from the readings, and carries out the first day.
/// docs/daily.md explains the method. The result does not depend on `threads`. Once interrupted, it only
/// mends its last plan.
std::unique_ptr<simulation::Policy> daily_policy(const simulation::Setting& setting, int threads,
                                                 const Deadline& deadline);

}  // namespace milkrun::policy
