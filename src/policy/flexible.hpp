#pragma once

#include <memory>

#include "simulation/world.hpp"
#include "support/deadline.hpp"

namespace milkrun::policy {

/// Keeps the plan's routes and days, and chooses each day's quantities, skips and trade from the readings.
/// docs/policies.md explains the method. The result does not depend on `threads`.
std::unique_ptr<simulation::Policy> flexible_policy(const simulation::Setting& setting, int threads,
                                                    const Deadline& deadline);

}  // namespace milkrun::policy
