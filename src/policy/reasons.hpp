#pragma once

#include <string>

#include "simulation/world.hpp"

namespace milkrun::policy {

/// Why a policy that chooses quantities gave a stop what it did, in a few words for a dispatcher.
std::string reason_for(const simulation::Setting& setting, const simulation::Morning& morning,
                       const simulation::Orders& orders, const simulation::Run& run, std::size_t stop);

}  // namespace milkrun::policy
