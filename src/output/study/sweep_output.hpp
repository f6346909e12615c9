#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "milkrun/sweep.hpp"
#include "output/data_table.hpp"

// docs/studies.md describes the fields and columns.
namespace milkrun {

nlohmann::ordered_json to_json(const Instance& instance, const Sweep& sweep);

/// One row for each point.
DataTable sweep_table(const InstanceData& data, const Sweep& sweep);

/// For a person: the table, why points failed, and the best sizes.
std::string sweep_summary(const Instance& instance, const Sweep& sweep);

/// Sentences on where the figures come from, for a sweep under a policy that is simulated.
std::string simulated_sweep_text(const Sweep& sweep);

}  // namespace milkrun
