#pragma once

#include <string_view>
#include <vector>

#include "input/json/field.hpp"
#include "milkrun/instance.hpp"

namespace milkrun::input {

/// The periods, from 0, that fall on a named weekday. Records an error if it is no weekday, or if the
/// cycle does not keep step with the week.
std::vector<int> periods_on(std::string_view weekday, const InstanceData& cycle, const Place& place,
                            Findings& findings);

/// Reads a list of period numbers (from 1) or weekday names as periods from 0. Numbers are not checked
/// against the cycle.
std::vector<int> read_periods(const Field& field, const InstanceData& cycle);

/// The periods that a word in a cell names: "3", "Sunday", or a range such as "6-7" or "Sat-Mon".
std::vector<int> periods_in_word(std::string_view word, const InstanceData& cycle, const Place& place,
                                 Findings& findings);

}  // namespace milkrun::input
