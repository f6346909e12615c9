#pragma once

#include <vector>

#include "milkrun/instance.hpp"
#include "milkrun/plan.hpp"

namespace milkrun {

/// Everything that makes the data unusable. Each place is the field's path in an instance file,
/// such as "customers[2].demand.sd", so that a reader can map it to a row.
std::vector<Problem> find_problems(const InstanceData& data);

/// Throws an InputError for an empty route, a repeated period, or an index out of range.
void require_well_formed(const Instance& instance, const Plan& plan);

}  // namespace milkrun
