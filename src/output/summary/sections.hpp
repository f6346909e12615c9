#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "output/summary/summary.hpp"

// The parts of a summary. Each starts with an empty line and its heading.
namespace milkrun::summary {

/// How many of `count` items to list: all, unless a brief summary has more than `most`.
std::size_t rows_shown(std::size_t count, std::size_t most, Detail detail);
/// A line that tells how many items were left out, if any were.
std::string rest_note(std::size_t count, std::size_t shown, std::string_view noun);
/// " in kg", or nothing if the unit is empty.
std::string in_unit(const std::string& unit);

std::string routes(const InstanceData& data, const Evaluation& evaluation, Detail detail);
std::string loads(const InstanceData& data, const Evaluation& evaluation, Detail detail);
std::string levels(const InstanceData& data, const Evaluation& evaluation, Detail detail);
std::string buying(const InstanceData& data, const Purchasing& purchasing, Detail detail);
/// Empty for a feasible plan.
std::string violations(const Evaluation& evaluation, Detail detail);

}  // namespace milkrun::summary
