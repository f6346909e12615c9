#pragma once

#include <optional>
#include <vector>

#include "input/history/dates.hpp"

namespace milkrun::input {

/// The columns beside the dates that give the time of day: as a time, as an hour and perhaps a minute, or as
/// the number of an hour or a settlement period, counted from 1.
class TimeColumns {
 public:
  /// The records must outlive this.
  TimeColumns(const Records& records, const std::vector<int>& date_columns);

  [[nodiscard]] std::vector<int> columns() const;
  /// Whether they number the periods of a day, which leaves no doubt of where each begins.
  [[nodiscard]] bool are_numbered() const { return !clock_ || hours_count_from_one_; }
  /// Of the one that gives the time or the hour.
  [[nodiscard]] std::string clock_heading() const;
  /// Sets the time of each moment, or records an error. A numbered period gives the time at which it begins.
  void apply(std::vector<Moment>& moments, Findings& findings) const;

 private:
  struct Range {
    double least;
    double most;
  };

  /// Empty unless nearly all of its cells are numbers.
  [[nodiscard]] std::optional<Range> range_of(int column) const;
  [[nodiscard]] bool holds_times(int column, bool named) const;
  void take(int column);
  void take_period(int column, Range range);
  [[nodiscard]] std::optional<double> number(int row, int column) const;
  [[nodiscard]] std::optional<TimeOfDay> time_of(int row) const;

  const Records& records_;
  int date_column_;
  std::optional<int> clock_;
  std::optional<int> minute_;
  std::optional<int> period_;
  int period_seconds_ = 0;
  int first_period_ = 1;
  bool hours_count_from_one_ = false;
  bool hours_in_hundreds_ = false;  ///< 1330 is half past one.
};

}  // namespace milkrun::input
