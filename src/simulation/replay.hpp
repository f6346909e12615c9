#pragma once

#include "milkrun/simulate.hpp"

namespace milkrun::simulation {

/// Runs the plan over the days of the options' histories, of which there is at least one.
Simulation replay(const Instance& instance, const Evaluation& evaluation, const SimulateOptions& options);

}  // namespace milkrun::simulation
