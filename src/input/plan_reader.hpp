#pragma once

#include "input/json/document.hpp"
#include "milkrun/instance.hpp"
#include "milkrun/plan.hpp"

namespace milkrun::input {

/// Throws an InputError that lists every problem. A customer that is missed or repeated is none:
/// `evaluate` reports that.
Plan read_plan_document(const JsonDocument& document, const Instance& instance);

}  // namespace milkrun::input
