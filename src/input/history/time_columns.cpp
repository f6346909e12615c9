#include "input/history/time_columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "input/text/unit.hpp"
#include "input/text/words.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

constexpr std::string_view hour_names =
    "time hour timeofday starttime start endtime uhrzeit zeit tijd uur heure hora ora hr hh hhmm he hours "
    "stunde";
constexpr std::string_view period_names =
    "period sp interval isp ptu slot halfhour quarterhour periode periodo";
constexpr int most_hours = 25;  // On the day that the clocks go back.

/// "Hour Ending", "Delivery Hour" and "HR (UTC)" are times, but "Operating hours" and "kg per hour" are not.
bool names_hour(std::string_view heading) {
  const std::vector<std::string> words = heading_words(heading);
  return rank_among(heading_keyword(heading), hour_names) ||
         (has_word(words, "hour hr hourending") && !has_word(words, "/ per") &&
          unit_of_heading(heading).kind == StatedUnit::Kind::none);
}

/// Periods are numbered through a day of 23 or 25 hours without a gap or a repeat, which the clock has.
void set_to_the_clock(std::vector<Moment>& moments, int period_seconds) {
  constexpr int hour_of_change = 2 * seconds_an_hour;
  std::map<Day, std::set<int>> times;
  for (const Moment& moment : moments) times[moment.day].insert(moment.time.second);
  for (Moment& moment : moments) {
    const std::set<int>& day = times[moment.day];
    const int length = *day.rbegin() + period_seconds;
    if (std::ssize(day) * period_seconds != length) continue;
    int& second = moment.time.second;
    if (length == seconds_a_day + seconds_an_hour && second >= hour_of_change + seconds_an_hour)
      second -= seconds_an_hour;
    if (length == seconds_a_day - seconds_an_hour && second >= hour_of_change) second += seconds_an_hour;
  }
}

}  // namespace

TimeColumns::TimeColumns(const Records& records, const std::vector<int>& date_columns)
    : records_(records), date_column_(date_columns.front()) {
  if (records.rows().empty()) return;
  for (int column = 0; column < records.column_count(); ++column) {
    if (std::ranges::find(date_columns, column) == date_columns.end()) take(column);
  }
  if (!clock_) minute_.reset();
  if (!clock_ || !period_) return;
  // Beside an hour, a period is a part of that hour, or else says the same again.
  constexpr int most_parts = 12;
  const Range parts = range_of(*period_).value();
  period_seconds_ = minute_ || parts.most > most_parts || !range_of(*clock_)
                        ? 0
                        : seconds_an_hour / static_cast<int>(parts.most - parts.least + 1);
}

void TimeColumns::take(int column) {
  const std::string& heading = records_.heading(column);
  const std::string word = heading_keyword(heading);
  const bool is_hour = names_hour(heading);
  const bool is_minute =
      rank_among(word, "minute minutes minuut minuto") || (clock_ && rank_among(word, "min mn mm mi"));
  const bool is_period =
      has_word(heading_words(heading), period_names) || rank_among(word, "settlementperiod");
  const std::optional<Range> range = is_hour || is_minute || is_period ? range_of(column) : std::nullopt;
  if (range && is_minute && range->most <= 60 && !minute_) {
    minute_ = column;
  } else if (range && is_hour && !clock_) {
    hours_in_hundreds_ = range->most > most_hours;
    if (range->most > 100 * most_hours || (hours_in_hundreds_ && range->most < 1000)) return;
    clock_ = column;
    hours_count_from_one_ =
        !hours_in_hundreds_ && range->least >= 1 && (range->most >= 24 || names_interval_end(heading));
  } else if (range && is_period && !period_) {
    take_period(column, *range);
  } else if (!range && (!clock_ || names_interval_end(records_.heading(*clock_))) &&
             holds_times(column, is_hour)) {
    clock_ = column;
  }
}

void TimeColumns::take_period(int column, Range range) {
  if (range.least > 1 || range.least == range.most) return;
  first_period_ = static_cast<int>(range.least);
  for (const int a_day : {24, 48, 96, 144, 288}) {
    if (24 * (range.most - range.least + 1) > most_hours * a_day) continue;
    period_ = column;
    period_seconds_ = seconds_a_day / a_day;
    return;
  }
}

std::optional<double> TimeColumns::number(int row, int column) const {
  std::string_view text = records_.table().text(row, column);
  // The hour that comes twice, as in 2A and 2B, 02X or 2*.
  if (text.size() > 1 && text.find_last_of("ABX*") == text.size() - 1) text.remove_suffix(1);
  const std::optional<double> value = parse_plain_number(text);
  return value >= 0 ? value : std::nullopt;
}

std::optional<TimeColumns::Range> TimeColumns::range_of(int column) const {
  std::optional<Range> range;
  std::size_t numbers = 0;
  for (const int row : records_.rows()) {
    const std::optional<double> value = number(row, column);
    if (!value) continue;
    ++numbers;
    range =
        range ? Range{std::min(range->least, *value), std::max(range->most, *value)} : Range{*value, *value};
  }
  return 2 * numbers > records_.rows().size() ? range : std::nullopt;
}

bool TimeColumns::holds_times(int column, bool named) const {
  const Table& table = records_.table();
  const std::string_view text = table.text(records_.rows()[records_.rows().size() / 2], column);
  if (named) return parse_hour(text).has_value();
  // Under another heading, times with blanks between them are something else, such as hours out of service.
  return parse_time(text) && std::ranges::all_of(records_.rows(), [&](int row) {
           return !table.text(row, column).empty() || table.text(row, date_column_).empty();
         });
}

std::vector<int> TimeColumns::columns() const {
  std::vector<int> found;
  for (const std::optional<int>& column : {clock_, minute_, period_}) {
    if (column) found.push_back(*column);
  }
  return found;
}

std::string TimeColumns::clock_heading() const { return clock_ ? records_.label(*clock_) : ""; }

std::optional<TimeOfDay> TimeColumns::time_of(int row) const {
  double seconds = 0;
  if (const std::optional<double> hour = clock_ ? number(row, *clock_) : std::nullopt) {
    seconds = hours_in_hundreds_ ? std::floor(*hour / 100) * seconds_an_hour + std::fmod(*hour, 100) * 60
                                 : (*hour - (hours_count_from_one_ ? 1 : 0)) * seconds_an_hour;
  } else if (clock_) {
    return parse_hour(records_.table().text(row, *clock_));
  }
  if (minute_) {
    const std::optional<double> minute = number(row, *minute_);
    if (!minute) return {};
    // Weather files write the minute 60 beside the number of an hour.
    seconds += 60 * (hours_count_from_one_ ? std::fmod(*minute, 60) : *minute);
  }
  if (period_ && period_seconds_ > 0) {
    const std::optional<double> period = number(row, *period_);
    if (!period) return {};
    seconds += (*period - first_period_) * period_seconds_;
  }
  if (seconds < 0 || seconds > most_hours * seconds_an_hour) return {};
  return TimeOfDay{static_cast<int>(std::lround(seconds))};
}

void TimeColumns::apply(std::vector<Moment>& moments, Findings& findings) const {
  for (Moment& moment : moments) {
    if (const std::optional<TimeOfDay> time = time_of(moment.row)) {
      moment.time = *time;
      continue;
    }
    const std::vector<int> all = columns();
    const auto unread = std::ranges::find_if(all, [&](int column) { return !number(moment.row, column); });
    const int column = unread == all.end() ? all.front() : *unread;
    findings.error(records_.place(moment.row, column),
                   fmt::format("is {}, which is not a time; write it as {}",
                               in_quotes(records_.table().text(moment.row, column)),
                               column == clock_ ? "13:45" : "a number, like the others"));
  }
  if (!clock_ || (hours_count_from_one_ && !minute_))
    set_to_the_clock(moments, period_seconds_ > 0 ? period_seconds_ : seconds_an_hour);
}

}  // namespace milkrun::input
