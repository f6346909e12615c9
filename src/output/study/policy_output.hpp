#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "milkrun/simulate.hpp"
#include "output/data_table.hpp"
#include "output/figure_table.hpp"

// Policies side by side. docs/policies.md describes the fields and columns.
namespace milkrun {

nlohmann::ordered_json to_json(const Instance& instance, const Evaluation& predicted,
                               const PolicyComparison& comparison);

/// One row for each policy.
DataTable policy_table(const InstanceData& data, const PolicyComparison& comparison);

/// A column for each run.
FigureTable policy_figures(const InstanceData& data, const PolicyComparison& comparison);

/// "a replay of 731 days, from ..." or "a simulation of 10000 weeks".
std::string days_text(const InstanceData& data, const Simulation& simulation);

/// A sentence on what one run saves over the first, with its interval.
std::string policy_saving_text(const InstanceData& data, const PolicyComparison& comparison, std::size_t run);

/// For a person at a terminal.
std::string policy_summary(const Instance& instance, const PolicyComparison& comparison);

}  // namespace milkrun
