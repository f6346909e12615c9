#pragma once

#include <optional>
#include <vector>

#include "input/history/options.hpp"
#include "input/table/records.hpp"

namespace milkrun::input {

/// Where the dates of a history stand.
struct DateLayout {
  int header = -1;  ///< -1 if the data start at once.
  /// One column, or those of the year, the month and the day.
  std::vector<int> columns = {};
};

/// Empty if the table has no column of dates. `heading` is the user's choice of column, if any.
std::optional<DateLayout> find_dates(const Table& table, const std::string& heading);

/// A column beside the dates that holds the time of day, or the hour's number.
std::optional<int> find_time_column(const Records& records, const DateLayout& layout);

struct Moment {
  int row;
  Day day;
  TimeOfDay time;
};

/// The moment of each row of data. The order of day and month is the one that every date allows.
/// Records an error for a date that cannot be read, and throws an InputError if the order is in doubt.
std::vector<Moment> read_moments(const Records& records, const DateLayout& layout,
                                 std::optional<DateOrder> order, Findings& findings);

}  // namespace milkrun::input
