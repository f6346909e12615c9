#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "input/reading.hpp"

namespace milkrun {

/// What was estimated from histories, and from how many days.
std::string fits_text(const std::vector<input::SiteFit>& fits);
nlohmann::ordered_json to_json(const std::vector<input::SiteFit>& fits);

}  // namespace milkrun
