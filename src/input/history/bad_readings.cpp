#include "input/history/bad_readings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "input/text/marker_value.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

// Each as a multiple of a high but ordinary reading. A plant at rest draws a few percent of its full output,
// but a reading of minutes may catch a motor that starts.
constexpr double largest_standby = 0.25;
constexpr double largest_standby_of_a_day = 0.1;
constexpr double doubtful_peak = 15;  // Beyond what skewed sales or gusts reach.
constexpr double impossible_peak = 100;

void leave_out(Observation& row, Omission why, Series& series) {
  series.bad_readings.push_back({row.day, row.line, row.value.value_or(0), why});
  row.value.reset();
  row.lack = why;
}

/// What the readings are like, apart from any error codes.
class Ordinary {
 public:
  explicit Ordinary(const std::vector<Observation>& rows) {
    constexpr std::size_t fewest_to_judge = 5;
    constexpr double near_zero = 0.1;
    std::vector<double> values;
    for (const Observation& row : rows) {
      if (!row.value) continue;
      ++count_;
      if (*row.value > 0 && is_marker_value(*row.value)) {
        ++markers_[*row.value];
      } else if (*row.value >= 0) {
        values.push_back(*row.value);
      }
    }
    std::ranges::sort(values);
    drop_stuck_values(values);
    const bool has_zero = std::erase(values, 0.0) > 0;
    high = sample_quantile(values, 0.95);
    idles = has_zero || (!values.empty() && values.front() <= near_zero * high);
    if (values.size() < fewest_to_judge) return;
    highest = *std::prev(std::ranges::upper_bound(values, impossible_peak * high));
  }

  [[nodiscard]] bool is_code(double value) const {
    if (value < 0) return is_marker_value(value);
    if (highest == 0 || value <= highest) return false;
    const auto marker = markers_.find(value);
    if (marker == markers_.end()) return true;
    // A real reading may happen to be 999, but then it does not stand apart. A plant's limit may be 999 too,
    // and is then met often.
    const double apart = 4 * marker->second > count_ ? 2 * highest
                         : marker->second > 2 ? std::min(highest / 5, std::max(highest - high, highest / 50))
                                              : highest / 5;
    return value > highest + apart;
  }

  double high = 0;
  double highest = 0;  ///< 0 if there are too few to tell.
  bool idles = false;  ///< Some readings are near 0.

 private:
  /// Any one number that recurs far above a spread of others is a code, whatever its digits.
  static void drop_stuck_values(std::vector<double>& sorted) {
    constexpr double far_above = 4;
    constexpr std::ptrdiff_t fewest_others = 20;
    while (!sorted.empty()) {
      const auto top = std::ranges::lower_bound(sorted, sorted.back());
      if (sorted.end() - top < 3 || top == sorted.begin() || sorted.back() < far_above * *std::prev(top))
        return;
      std::ptrdiff_t distinct = 0;
      for (auto at = sorted.begin(); at != top; ++at) distinct += *at != *std::next(at) ? 1 : 0;
      // A weekly order of one size among small sales is round, and a code is not.
      if (distinct < fewest_others || std::fmod(sorted.back(), 10) == 0) return;
      sorted.erase(top, sorted.end());
    }
  }

  int count_ = 0;
  std::map<double, int> markers_;
};

/// Whether -1 is a mark for "not known": nothing else comes near 0, and it strikes single readings or whole
/// days.
bool marks_with_minus_one(const Timeline& timeline, const Ordinary& ordinary) {
  int count = 0;
  int repeats = 0;
  for (std::size_t index = 0; index < timeline.rows.size(); ++index) {
    if (timeline.rows[index].value != -1) continue;
    ++count;
    repeats += index > 0 && timeline.rows[index - 1].value == -1 ? 1 : 0;
  }
  return !ordinary.idles && (timeline.daily || 8 * repeats < count);
}

/// A counter in a signed register goes on from its lowest value when it overflows.
void unwrap_signed(std::vector<Observation>& rows) {
  for (const double half : {0x1p15, 0x1p31}) {
    const auto wraps = [&](const Observation& one, const Observation& next) {
      return one.value > 0.8 * half && one.value < half && next.value &&
             *next.value<-0.8 * half&& * next.value> - half + 1;
    };
    if (std::ranges::adjacent_find(rows, wraps) == rows.end()) continue;
    for (Observation& row : rows) {
      if (row.value && *row.value < 0) *row.value += 2 * half;
    }
  }
}

std::string row_list(const std::vector<const BadReading*>& readings) {
  constexpr std::size_t shown = 5;
  std::vector<std::string> rows(readings.size());
  for (std::size_t index = 0; index < std::min(readings.size(), shown + 1); ++index)
    rows[index] = fmt::format("row {} ({})", readings[index]->line, readings[index]->value);
  return some_of(rows, shown);
}

/// The change from one reading to the next that three in four do not exceed.
double usual_change(const std::vector<Observation*>& rows) {
  std::vector<double> changes;
  for (std::size_t index = 1; index < rows.size(); ++index) {
    const double change = rows[index]->value.value_or(0) - rows[index - 1]->value.value_or(0);
    if (change != 0) changes.push_back(std::abs(change));
  }
  return sample_quantile(std::move(changes), 0.75);
}

}  // namespace

void leave_out_bad_readings(Timeline& timeline, Series& series) {
  unwrap_signed(timeline.rows);
  const Ordinary ordinary(timeline.rows);
  const bool has_marks = marks_with_minus_one(timeline, ordinary);
  const double lowest = -ordinary.high * (timeline.daily ? largest_standby_of_a_day : largest_standby);
  std::vector<BadReading> peaks;
  std::vector<BadReading> standby;
  for (Observation& row : timeline.rows) {
    if (!row.value) continue;
    const double value = *row.value;
    if (ordinary.is_code(value)) {
      leave_out(row, Omission::error_code, series);
    } else if (value < lowest || (value == -1 && has_marks)) {
      leave_out(row, Omission::negative, series);
    } else if (value < 0 || (ordinary.highest > 0 && value > doubtful_peak * ordinary.high)) {
      (value < 0 ? standby : peaks).push_back({row.day, row.line, value, Omission::blank});
    }
  }
  const auto listed_rows = [](const std::vector<BadReading>& readings) {
    std::vector<const BadReading*> all(readings.size());
    std::ranges::transform(readings, all.begin(), [](const BadReading& reading) { return &reading; });
    return row_list(all);
  };
  if (!peaks.empty()) {
    series.caveats.push_back(
        {Caveat::Kind::peaks, fmt::format("far above the other readings, but kept: {}; empty "
                                          "the cell if it is an error",
                                          listed_rows(peaks))});
  }
  if (standby.empty()) return;
  const std::string text =
      "small negative readings were counted as use on standby, though no day counts below 0";
  if (timeline.daily) {
    series.caveats.push_back(
        {Caveat::Kind::negatives,
         fmt::format("{}: {}; empty the cell if the day is not known", text, listed_rows(standby))});
  } else {
    series.notes.push_back(text);
  }
}

void leave_out_glitches(Timeline& timeline, Series& series) {
  constexpr double leap = 5;  // Usual changes.
  std::vector<Observation*> rows;
  for (Observation& row : timeline.rows) {
    if (row.value) rows.push_back(&row);
  }
  const double usual = usual_change(rows);
  const auto value = [&](std::size_t index) { return rows[index]->value.value_or(0); };
  for (std::size_t before = 0, after = 1; after < rows.size(); before = after++) {
    // A sensor that is out repeats one value.
    const double stuck = value(after);
    std::size_t back = after;
    while (back < rows.size() && value(back) == stuck) ++back;
    if (back == rows.size() || stuck == value(before)) continue;
    const double away = std::min(std::abs(stuck - value(before)), std::abs(value(back) - stuck));
    const double net = value(back) - value(before);
    const bool is_counter = series.readings == ReadingKind::counter;
    // It comes back to about where it would have been. A counter that was reset does not, nor a tank that ran
    // dry.
    const bool returns = (stuck - value(before)) * (value(back) - stuck) < 0 && (!is_counter || net >= 0);
    const bool within_a_day = is_counter && stuck == 0 && rows[before]->day == rows[back]->day;
    const bool is_far = away > leap * usual && (is_counter || std::abs(net) < away);
    if (!returns || !(within_a_day || (is_far && (is_counter || stuck == 0 || back == after + 1)))) continue;
    for (; after < back; ++after) leave_out(*rows[after], Omission::error_code, series);
  }
}

void name_bad_readings(Series& series) {
  std::ranges::sort(series.bad_readings, {}, &BadReading::line);
  for (const Omission why : {Omission::negative, Omission::error_code}) {
    std::vector<const BadReading*> readings;
    for (const BadReading& reading : series.bad_readings) {
      if (reading.why == why) readings.push_back(&reading);
    }
    if (readings.empty()) continue;
    const bool coded = why == Omission::error_code;
    series.caveats.push_back(
        {coded ? Caveat::Kind::codes : Caveat::Kind::negatives,
         fmt::format("{} left out as {}: {}", counted(std::ssize(readings), "reading"),
                     coded ? "a meter's error code" : "too far below 0", row_list(readings))});
  }
}

}  // namespace milkrun::input
