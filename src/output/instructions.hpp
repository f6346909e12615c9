#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "milkrun/evaluate.hpp"
#include "milkrun/today.hpp"
#include "output/data_table.hpp"

namespace milkrun {

/// As docs/simulation.md describes. Periods, routes and regimes count from 1 there.
nlohmann::ordered_json to_json(const Instance& instance, const Evaluation& evaluation,
                               const Instructions& orders);

/// The stops, the plant and, under the daily policy, the outlook and the risks.
std::vector<DataTable> instruction_tables(const Instance& instance, const Readings& readings,
                                          const Instructions& orders);

/// A sentence on what to buy or sell.
std::string action_text(const Instructions& orders, const std::string& unit);

/// For a dispatcher at a terminal.
std::string instructions_text(const Instance& instance, const Evaluation& evaluation,
                              const Readings& readings, const Instructions& orders);

}  // namespace milkrun
