#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "output/data_table.hpp"
#include "study/compare.hpp"

// docs/studies.md describes the fields and columns.
namespace milkrun {

nlohmann::ordered_json to_json(const Instance& instance, const Comparison& comparison);

/// One row for each plan.
DataTable comparison_table(const InstanceData& data, const Comparison& comparison);

/// For a person: the plans side by side, and how each one's routes differ from the baseline's.
std::string comparison_summary(const Instance& instance, const Comparison& comparison);

}  // namespace milkrun
