#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "input/reading.hpp"

namespace milkrun {

/// For each series, what a page needs to draw it.
nlohmann::ordered_json fit_drawings(const std::vector<input::SiteFit>& fits);

/// A chart of each series: its days, its gaps, the readings that were left out, and the model fitted to it.
std::string fit_page(const std::vector<input::SiteFit>& fits);

}  // namespace milkrun
