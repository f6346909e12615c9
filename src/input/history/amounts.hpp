#pragma once

#include "input/history/day_book.hpp"

namespace milkrun::input {

/// Adds up each day's amounts, and closes the book. A day that lacks one is left out, since it would pass for
/// a low day.
void add_up_amounts(Timeline timeline, const HistoryOptions& options, Series& series, DayBook& book);

}  // namespace milkrun::input
