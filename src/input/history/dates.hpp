#pragma once

#include <optional>
#include <vector>

#include "input/history/options.hpp"
#include "input/table/records.hpp"

namespace milkrun::input {

/// Where the dates of a history stand.
struct DateLayout {
  int header = -1;  ///< -1 if the data start at once.
  /// One column; or the year and the day of the year; or the year, the month and the day.
  std::vector<int> columns = {};
};

/// Empty if the table has no column of dates. `heading` is the user's choice of column, if any.
std::optional<DateLayout> find_dates(const Table& table, const std::string& heading);

/// Whether a heading says that its times are those at which intervals end.
bool names_interval_end(std::string_view heading);

struct Moment {
  int row;
  Day day;
  TimeOfDay time;
};

/// When each row of data was recorded.
struct Moments {
  std::vector<Moment> rows = {};
  std::vector<int> columns = {};  ///< All that tell the date or the time.
  bool numbered = false;          ///< Whether the times come from numbered periods.
  bool timed = false;             ///< Whether any row has a time of day.
  /// Whether a reading covers the time before its stamp. Its day is then the one that it covers, so that its
  /// time may be 24:00 or later.
  bool mark_ends = false;
};

/// On the local clock, as far as the file and the layout tell. The order of day and month is the one that
/// every date allows. Records an error for a date that cannot be read, and throws an InputError if the order
/// is in doubt.
Moments read_moments(const Records& records, const DateLayout& dates, const HistoryLayout& layout,
                     Findings& findings);

}  // namespace milkrun::input
