#pragma once

#include <span>

#include "policy/flexible/tanks.hpp"

namespace milkrun::policy {

/// [customer][period]: what a tank should hold beyond its level where deliveries are limited, by the fleet or
/// by one load a day. A level assumes that any shortfall is made up at the next chance. Where that takes
/// several days, stock must be built before the heavy days, and against a run of high use.
Matrix reserves(const Instance& instance, std::span<const Tank> tanks);

}  // namespace milkrun::policy
