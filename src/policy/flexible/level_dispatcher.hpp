#pragma once

#include <memory>

#include "policy/flexible/dispatcher.hpp"

namespace milkrun::policy {

/// The flexible policy where storing does not pay: the plan's trips, levels and buying rule, with a level
/// raised when a customer's use has grown.
std::unique_ptr<simulation::Policy> level_dispatcher(std::shared_ptr<const FlexibleTables> tables);

}  // namespace milkrun::policy
