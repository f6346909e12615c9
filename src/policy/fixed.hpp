#pragma once

#include <memory>

#include "simulation/world.hpp"

namespace milkrun::policy {

/// Every planned trip runs and fills each tank to its level, and the plant follows the plan's buying rule.
std::unique_ptr<simulation::Policy> fixed_policy(const simulation::Setting& setting);

/// Its decision, for the levels that `orders` holds. `tanks` is only space to work in.
void fill_to_levels(const simulation::Setting& setting, const simulation::Morning& morning,
                    std::vector<double>& tanks, simulation::Orders& orders);

}  // namespace milkrun::policy
