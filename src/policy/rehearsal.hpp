#pragma once

#include "simulation/world.hpp"
#include "support/deadline.hpp"

namespace milkrun::policy {

/// Runs two policies on the same draws from the instance's model, until it is clear which is cheaper. True
/// only if the challenger is, beyond chance. Stock that is left over is valued at `price`.
bool wins_rehearsal(const simulation::Setting& setting, const simulation::Policy& challenger,
                    const simulation::Policy& holder, double price, int threads, const Deadline& deadline);

}  // namespace milkrun::policy
