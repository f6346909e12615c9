#pragma once

#include <string>

#include "input/history/dates.hpp"

namespace milkrun::input {

/// Moves each moment to the local day that its reading belongs to, and says what is assumed in that.
/// `heading` is that of the times, which may name their zone or say that they end an interval.
void place_in_local_days(Moments& moments, const std::string& heading, const HistoryLayout& layout,
                         const Place& place, Findings& findings);

}  // namespace milkrun::input
