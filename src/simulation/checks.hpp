#pragma once

#include <string>

#include "milkrun/evaluate.hpp"
#include "milkrun/instance.hpp"

// What a run and the day's instructions demand of their arguments.
namespace milkrun::simulation {

/// Throws an InputError unless the evaluation has the instance's periods, regimes, customers and vehicles.
void require_same_instance(const Instance& instance, const Evaluation& evaluation);

/// The index of a customer, or an InputError about `place` that suggests the nearest id.
int customer_index(const Instance& instance, const std::string& id, const std::string& place);

}  // namespace milkrun::simulation
