#pragma once

#include <vector>

#include "input/history/history_file.hpp"
#include "milkrun/simulate.hpp"

namespace milkrun::input {

/// The columns forecast_1, forecast_2, ... beside an output, on its days and in its unit. Empty if there are
/// none.
std::vector<History> read_forecasts(HistoryFile& file, const HistoryFile::Choice& choice,
                                    HistoryOptions options, const Series& output, Findings& findings);

/// The days that have an output and every forecast.
std::vector<RecordedDay> supply_record(const History& output, const std::vector<History>& forecasts);

/// Whether a record is long enough to show how long spells of weather last. If not, its regimes serve better.
bool shows_spells(const std::vector<RecordedDay>& record);

}  // namespace milkrun::input
