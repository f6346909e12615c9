#pragma once

#include <string_view>

#include "milkrun/sweep.hpp"

namespace milkrun {

/// Reads "INPUT=VALUES", where VALUES lists numbers and ranges FROM:TO:STEP, separated by commas.
/// A range includes TO if a step lands on it. Throws an InputError.
SweepAxis parse_axis(std::string_view text, bool scale);

}  // namespace milkrun
