#pragma once

#include <string>
#include <vector>

#include "milkrun/errors.hpp"
#include "milkrun/evaluate.hpp"

namespace milkrun {

/// Why there is no usable plan, in one line for a row of a table: the first reasons, and how many follow.
std::string refusal_line(const InputError& error);
std::string refusal_line(const InfeasibleError& error);
std::string refusal_line(const std::vector<Violation>& violations);

}  // namespace milkrun
