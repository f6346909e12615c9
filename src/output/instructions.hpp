#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "milkrun/evaluate.hpp"
#include "milkrun/today.hpp"

namespace milkrun {

/// As docs/simulation.md describes. Periods, routes and regimes count from 1 there.
nlohmann::ordered_json to_json(const Instance& instance, const Evaluation& evaluation,
                               const Instructions& orders);

/// For a dispatcher at a terminal.
std::string instructions_text(const Instance& instance, const Evaluation& evaluation,
                              const Readings& readings, const Instructions& orders);

}  // namespace milkrun
