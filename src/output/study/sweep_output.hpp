#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "milkrun/sweep.hpp"
#include "output/data_table.hpp"

// docs/studies.md describes the fields and columns.
namespace milkrun {

nlohmann::ordered_json to_json(const Instance& instance, const Sweep& sweep);

/// One row for each point.
DataTable sweep_table(const Sweep& sweep);

/// For a person: the table, why points failed, and the best sizes.
std::string sweep_summary(const Instance& instance, const Sweep& sweep);

}  // namespace milkrun
