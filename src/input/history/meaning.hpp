#pragma once

#include "input/history/series.hpp"

namespace milkrun::input {

/// Sets what the readings of a series are, and the time that a rate is per: as the options say, or else as
/// the heading, its unit and the values' shape show. Where those leave a choice that matters, it throws an
/// InputError, or with `Undecided::warn` takes them as amounts and adds a caveat.
void find_meaning(const Timeline& timeline, const HistoryOptions& options, Undecided undecided,
                  Series& series);

/// Whether a heading says that its column holds a tank's content.
bool names_level(std::string_view heading);
/// Whether that content is in percent, bar or the like, and so no quantity.
bool names_gauge(std::string_view heading);
/// Whether neither the heading nor the values rule out a tank's levels.
bool may_be_levels(const Timeline& timeline, std::string_view heading);
/// Whether a heading says that a counter or a level with a date includes that day.
bool is_read_at_close(std::string_view heading);

}  // namespace milkrun::input
