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

}  // namespace milkrun::input
