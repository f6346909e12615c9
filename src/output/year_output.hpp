#pragma once

#include <nlohmann/json_fwd.hpp>

#include "output/figure_table.hpp"
#include "policy/years.hpp"

// How a plan's cost differs between months, and between years.
namespace milkrun {

/// Each month's figures per cycle, of an evaluation with seasons.
FigureTable month_table(const InstanceData& data, const Evaluation& evaluation);

/// A good, a middling and a bad year.
FigureTable year_table(const InstanceData& data, const YearRange& range);
/// What those are, what each recorded year cost, and how far the history supports any of it.
std::vector<std::string> year_remarks(const InstanceData& data, const YearRange& range);

nlohmann::ordered_json to_json(const YearRange& range);
YearRange year_range_from_json(const nlohmann::ordered_json& json);

}  // namespace milkrun
