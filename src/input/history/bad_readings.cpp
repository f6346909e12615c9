#include "input/history/bad_readings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "input/text/marker_value.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

// Each as a multiple of a high but ordinary reading.
constexpr double largest_standby = 0.1;  // A plant at rest draws a few percent of its output.
constexpr double doubtful_peak = 15;     // Beyond what skewed sales or gusts reach.
constexpr double impossible_peak = 100;
// A real reading may happen to be 999, but then it does not stand above all the others.
constexpr double marker_margin = 1.2;

void leave_out(Observation& row, Omission why, Series& series) {
  series.bad_readings.push_back({row.day, row.line, row.value.value_or(0), why});
  row.value.reset();
  row.lack = why;
}

/// What the readings are like, apart from any markers.
struct Ordinary {
  double high = 0;
  double highest = 0;
  bool idles = false;  ///< Some readings are near 0.

  explicit Ordinary(const std::vector<Observation>& rows) {
    constexpr std::size_t fewest_to_judge = 5;
    std::vector<double> values;
    bool has_zero = false;
    for (const Observation& row : rows) {
      if (row.value > 0 && !is_marker_value(*row.value)) values.push_back(*row.value);
      has_zero = has_zero || row.value == 0;
    }
    high = sample_quantile(values, 0.95);
    idles = has_zero ||
            std::ranges::any_of(values, [&](double value) { return value <= largest_standby * high; });
    if (values.size() < fewest_to_judge) return;
    for (const double value : values)
      highest = value > impossible_peak * high ? highest : std::max(highest, value);
  }

  [[nodiscard]] bool is_code(double value) const {
    if (value < 0) return is_marker_value(value) && -value > std::min(largest_standby * high, 98.0);
    if (highest == 0) return false;
    return value > highest * (is_marker_value(value) ? marker_margin : 1);
  }
};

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
  const Ordinary ordinary(timeline.rows);
  std::vector<BadReading> peaks;
  std::vector<BadReading> standby;
  for (Observation& row : timeline.rows) {
    if (!row.value) continue;
    const double value = *row.value;
    // Where nothing else comes near 0, a day's -1 is a mark for "not known".
    const bool is_mark = timeline.daily && value == -1 && !ordinary.idles;
    if (ordinary.is_code(value)) {
      leave_out(row, Omission::error_code, series);
    } else if (value < -largest_standby * ordinary.high || is_mark) {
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
