#pragma once

#include <memory>

#include "milkrun/policy.hpp"
#include "simulation/world.hpp"
#include "support/deadline.hpp"

namespace milkrun::policy {

/// Prepares a policy for a plan. The setting must outlive it. One that adapts needs each customer on
/// exactly one route, or an InputError is thrown.
std::unique_ptr<simulation::Policy> prepare(DeliveryPolicy policy, const simulation::Setting& setting,
                                            int threads, const Deadline& deadline);

}  // namespace milkrun::policy
