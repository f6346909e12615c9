#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "input/history/day_list.hpp"
#include "input/history/options.hpp"

namespace milkrun::input {

/// Something that the user should know about a history, or about the model fitted to it.
struct Caveat {
  enum class Kind {
    gaps,
    blanks,
    negatives,
    duplicates,
    partial_days,
    spacing,
    meter,
    rate,
    few_days,
    trend,
    weekdays,
    skew,
    correlation,
    regimes
  };
  Kind kind;
  std::string text;
};

/// One row of a history.
struct Observation {
  Day day;
  TimeOfDay time;
  std::optional<double> value;  ///< Empty for a blank.
  int line;
};

/// Where a series comes from.
struct SeriesSource {
  Place place;  ///< The file, and the column or the site.
  std::string name;
  std::string heading;  ///< Of the quantities.
  Spelling spelling;
  DayRange span;  ///< Of the whole file.
};

/// One site's quantities by day.
struct Series {
  SeriesSource source;
  std::map<Day, double> days = {};
  int missing_days = 0;  ///< Chosen days without a usable value, from its first row to its last.
  int rows_per_day = 1;  ///< 0 if it varies.
  std::vector<Caveat> caveats = {};
  double scaled_by = 1;  ///< The `factor` that would give the same days.
};

/// Sums the rows of each chosen day, leaves out the days that are incomplete or in doubt, and scales.
/// Throws an InputError if no day is left, or if many have conflicting rows.
Series daily_series(std::vector<Observation> observations, const HistoryOptions& options,
                    SeriesSource source);

/// Passes caveats on as warnings, with one line for a kind that many series share.
void report_caveats(const std::vector<const Series*>& all, Findings& findings);

}  // namespace milkrun::input
