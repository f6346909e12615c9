#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "input/text/time_zone.hpp"

namespace milkrun::input {

/// Why a day, or a reading in it, is left out.
enum class Omission : std::uint8_t { no_row, blank, error_code, negative, conflict, partial, refill };

/// One row of a history.
struct Observation {
  Day day;
  TimeOfDay time;
  std::optional<double> value;  ///< Empty for a blank, and for one that is left out.
  int line;
  Omission lack = Omission::blank;  ///< Why it has no value, if it has none.
  int step = seconds_a_day;         ///< The seconds between readings around this one, where none is lost.

  /// As Unix time if the zone is known, and in any case without the jumps of the clock.
  [[nodiscard]] std::int64_t instant() const { return midnight_of(day) + time.second - time.offset; }
};

using Observations = std::span<const Observation>;

/// The readings of one series in the order of real time.
struct Timeline {
  std::vector<Observation> rows;
  bool marks_ends = false;  ///< A reading covers the time before its stamp.
  bool daily = false;       ///< Most days have one reading.
  bool regular = true;      ///< Most readings are whole steps apart.

  /// The instant at which a day begins.
  [[nodiscard]] std::int64_t start_of(Day day) const;
  [[nodiscard]] std::vector<Observations> by_day() const;
};

/// Sorts the rows, finds where the clocks changed, and sets each row's step.
Timeline timeline_of(std::vector<Observation> rows, bool marks_ends, const std::optional<TimeZone>& zone);

/// The value that this share of the values does not exceed, or 0 if there are none.
double sample_quantile(std::vector<double> values, double share);

}  // namespace milkrun::input
