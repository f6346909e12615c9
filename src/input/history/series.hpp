#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "input/history/day_list.hpp"
#include "input/history/options.hpp"
#include "input/history/timeline.hpp"

namespace milkrun::input {

/// Something that the user should know about a history, or about the model fitted to it.
struct Caveat {
  enum class Kind {
    gaps,
    blanks,
    negatives,
    codes,
    peaks,
    duplicates,
    partial_days,
    refills,
    spacing,
    meaning,
    few_days,
    seasons,
    trend,
    drift,
    weekdays,
    skew,
    correlation,
    regimes
  };
  Kind kind;
  std::string text;

  [[nodiscard]] bool is_of_model() const { return kind >= Kind::few_days; }
};

/// Where a series comes from.
struct SeriesSource {
  Place place;  ///< The file, and the column or the site.
  std::string name;
  std::string label;  ///< What the file calls the quantities, with their unit.
  Spelling spelling;
  DayRange span;  ///< Of the whole file.
  bool stamps_mark_ends = false;
  bool timed = false;  ///< Whether its rows have a time of day.
};

struct BadReading {
  Day day;
  int line;
  double value;
  Omission why;
};

/// One site's quantities by day.
struct Series {
  SeriesSource source;
  std::map<Day, double> days = {};
  ReadingKind readings = ReadingKind::amount;
  int rate_seconds = seconds_an_hour;         ///< The time that a rate is per.
  bool presumed = false;                      ///< The readings were taken as amounts for want of evidence.
  std::map<Omission, DayList> left_out = {};  ///< Chosen days, from its first row to its last.
  std::vector<BadReading> bad_readings = {};
  std::vector<Caveat> caveats = {};
  std::vector<std::string> notes = {};  ///< How it was understood.
  double scaled_by = 1;                 ///< The `factor` that would give the same days.

  [[nodiscard]] std::int64_t missing_days() const;
};

/// What to do if it is not clear what the readings are. An instance of a released format must keep opening.
enum class Undecided { refuse, warn };

/// From two lines of a file, the heading in quotes of a column of labels in which they differ, or nothing.
using RowContrast = std::function<std::string(int, int)>;

/// Turns readings into each chosen day's quantity, leaves out the days that are incomplete or in doubt, and
/// scales. Throws an InputError if no day is left, or if many have conflicting rows.
Series daily_series(std::vector<Observation> observations, const HistoryOptions& options, SeriesSource source,
                    Undecided undecided, const RowContrast& contrast);

/// The last sound one of a tank's readings, scaled by any factor.
std::optional<Observation> latest_level(std::vector<Observation> observations, HistoryOptions options,
                                        SeriesSource source, Findings& findings);

/// Passes caveats on as warnings, with one line for a kind that many series share.
void report_caveats(const std::vector<const Series*>& all, Findings& findings);

/// How the series were understood, with one line for what several share.
std::vector<Problem> notes_of(const std::vector<const Series*>& all);

}  // namespace milkrun::input
