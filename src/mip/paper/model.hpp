#pragma once

#include <span>

#include "mip/columns/objective.hpp"
#include "mip/linear/program.hpp"

namespace milkrun {

/// The paper's set-partitioning model over some columns, which are its first variables.
///
/// Its rows are: one for each customer; one for each period and penalised moment, in which two further
/// variables take up the distance from the level; and one for each period and vehicle with a trip limit.
LinearProgram build_model(const Objective& objective, std::span<const int> columns);

/// The schedules that the model needs at these penalties. Throws an InputError if either is out of range.
Catalogue::Schedules schedules_for(double eta1, double eta2);

}  // namespace milkrun
