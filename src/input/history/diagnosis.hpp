#pragma once

#include "input/history/fit.hpp"

namespace milkrun::input {

/// Fills in the statistics, and adds a caveat for each pattern that the fitted model ignores. A pattern
/// must be both large enough to matter and unlikely to be chance.
void diagnose(Fit& fit);

}  // namespace milkrun::input
