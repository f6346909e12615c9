#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "input/reading.hpp"
#include "output/summary/summary.hpp"

namespace milkrun {

/// What was estimated from histories, and from how many days.
std::string fits_text(const std::vector<input::SiteFit>& fits, Detail detail);
nlohmann::ordered_json to_json(const std::vector<input::SiteFit>& fits);

}  // namespace milkrun
