#pragma once

#include <string>
#include <vector>

#include "input/reading.hpp"

namespace milkrun {

/// A chart of each series: its days, its gaps, the readings that were left out, and the model fitted to it.
std::string fit_page(const std::vector<input::SiteFit>& fits);

}  // namespace milkrun
