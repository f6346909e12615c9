#include "input/history/series.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>
#include <tuple>
#include <utility>

#include "input/text/words.hpp"
#include "model/calendar.hpp"
#include "model/limits.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

using Kind = Caveat::Kind;
using Rows = std::span<const Observation>;

constexpr int hour = 3600;
constexpr std::chrono::days one_day(1);

unsigned month_of(Day day) { return static_cast<unsigned>(std::chrono::year_month_day(day).month()); }

/// Clocks change in the small hours of a Sunday in spring or autumn.
bool clocks_may_change(Day day) {
  const unsigned month = month_of(day);
  return weekday_of(day) == Weekday::sunday && (month == 3 || month == 4 || (month >= 9 && month <= 11));
}

std::vector<Rows> rows_by_day(Rows rows) {
  std::vector<Rows> days;
  while (!rows.empty()) {
    const auto end =
        std::ranges::find_if(rows, [&](const Observation& row) { return row.day != rows.front().day; });
    days.emplace_back(rows.begin(), end);
    rows = {end, rows.end()};
  }
  return days;
}

/// How many times of day, to the nearest `step`, have a reading on most days.
int usual_slots(const std::vector<Rows>& days, int step) {
  std::map<int, std::size_t> days_with_slot;
  for (const Rows day : days) {
    int last = -1;
    for (const Observation& row : day) {
      const int slot = (row.time.second + step / 2) / step;
      if (slot != std::exchange(last, slot)) ++days_with_slot[slot];
    }
  }
  return static_cast<int>(std::ranges::count_if(
      days_with_slot, [&](const auto& entry) { return 2 * entry.second > days.size(); }));
}

/// How many readings make a whole day: 1 for daily data, and 0 for a log that keeps to no clock.
int readings_per_day(const std::vector<Rows>& days) {
  std::map<int, std::size_t> steps;
  std::size_t step_count = 0;
  std::size_t days_with_several = 0;
  int most = 1;
  for (const Rows day : days) {
    int count = 1;
    for (std::size_t index = 1; index < day.size(); ++index) {
      const int step = day[index].time.second - day[index - 1].time.second;
      if (step == 0) continue;
      ++steps[(step + 30) / 60 * 60];  // Loggers drift by seconds.
      ++step_count;
      ++count;
    }
    days_with_several += count > 1 ? 1 : 0;
    most = std::max(most, count);
  }
  if (2 * days_with_several < days.size() || steps.empty()) return 1;
  const auto [usual, usual_count] =
      *std::ranges::max_element(steps, {}, [](const auto& entry) { return entry.second; });
  if (usual == 0) return 5 * usual_count < 4 * step_count ? 0 : most;
  std::size_t on_the_clock = 0;  // A lost reading makes a step of twice the length.
  for (const auto& [step, count] : steps) on_the_clock += step % usual == 0 ? count : 0;
  if (3 * usual_count < step_count || 5 * on_the_clock < 4 * step_count) return 0;
  return std::clamp(24 * hour / usual, 2, std::max(most, usual_slots(days, usual)));
}

class DailySummer {
 public:
  DailySummer(Series& series, const HistoryOptions& options) : series_(series), options_(options) {}

  void run(const std::vector<Rows>& days) {
    series_.rows_per_day = options_.sum_rows ? 0 : readings_per_day(days);
    for (const Rows day : days) add_day(day);
    if (series_.rows_per_day == 0 && !options_.sum_rows) {
      series_.caveats.push_back(
          {Kind::spacing,
           fmt::format("the readings keep to no regular clock, so they were added up and a lost one goes "
                       "unnoticed; set {} if that is right, as for a log of sales",
                       spelt("sum_rows"))});
    }
    refuse_many_conflicts(std::ssize(days));
    find_gaps(days);
    series_.missing_days = static_cast<int>(std::ssize(days) - std::ssize(series_.days) + absent_.count());
    if (options_.gaps_are_zero) fill_gaps();
    describe(
        Kind::gaps, absent_, "no row",
        options_.sum_rows ? fmt::format("; set {} if nothing was taken then", spelt("gaps_are_zero")) : "");
    describe(Kind::blanks, blank_, "a blank", "");
    describe(Kind::negatives, negative_, "a negative value", "");
    describe(Kind::duplicates, conflicting_, "duplicate rows that differ", conflict_remedy());
    describe(Kind::partial_days, partial_,
             fmt::format("fewer than the usual {} readings", series_.rows_per_day),
             fmt::format("; set {} if absent readings mean 0", spelt("sum_rows")));
    if (repeated_.count() == 0) return;
    series_.caveats.push_back(
        {Kind::duplicates, fmt::format("duplicate rows with the same value were counted once on {} ({})",
                                       counted(repeated_.count(), "day"), repeated_.text())});
  }

 private:
  [[nodiscard]] std::string spelt(const char* key) const { return series_.source.spelling(key); }

  /// Whether two neighbouring rows claim the same moment.
  [[nodiscard]] bool collide(Rows day, std::size_t index) const {
    if (index == 0 || options_.sum_rows) return false;
    if (series_.rows_per_day == 1) return true;
    const TimeOfDay time = day[index].time;
    if (time != day[index - 1].time) return false;
    const bool hour_repeats = clocks_may_change(day[index].day) && time.second >= hour &&
                              time.second <= 3 * hour && std::ssize(day) * 24 == series_.rows_per_day * 25;
    return !hour_repeats;
  }

  [[nodiscard]] bool is_whole(Rows day, int count) const {
    if (count >= series_.rows_per_day) return true;
    const auto early =
        std::ranges::count_if(day, [](const Observation& row) { return row.time.second < 4 * hour; });
    return clocks_may_change(day.front().day) && count * 24 == series_.rows_per_day * 23 &&
           early * 8 <= series_.rows_per_day;
  }

  void add_day(Rows rows) {
    const Day day = rows.front().day;
    double total = 0;
    int count = 0;
    bool repeats = false;
    for (std::size_t index = 0; index < rows.size(); ++index) {
      const std::optional<double> value = rows[index].value;
      if (!value) return blank_.add(day);
      if (*value < 0) return negative_.add(day);
      if (!collide(rows, index)) {
        total += *value;
        ++count;
      } else if (value == rows[index - 1].value) {
        repeats = true;
      } else {
        if (conflicting_.count() == 0) first_conflict_ = {rows[index - 1].line, rows[index].line};
        return conflicting_.add(day);
      }
    }
    if (!is_whole(rows, count)) return partial_.add(day);
    if (repeats) repeated_.add(day);
    series_.days.emplace_hint(series_.days.end(), day, total);
  }

  [[nodiscard]] std::string conflict_remedy() const {
    return fmt::format("; see rows {} and {}, and remove one, or set {} to add them up",
                       first_conflict_.first, first_conflict_.second, spelt("sum_rows"));
  }

  /// Leaving out a few days does little harm, but many mean that the rows are parts of a day.
  void refuse_many_conflicts(std::int64_t day_count) const {
    if (conflicting_.count() < 2 || 10 * conflicting_.count() <= day_count) return;
    throw InputError({series_.source.place.problem(
        fmt::format("has duplicate rows that differ on {} of {} ({}){}", conflicting_.count(),
                    counted(day_count, "day"), conflicting_.text(), conflict_remedy()))});
  }

  void find_gaps(const std::vector<Rows>& days) {
    if (days.empty()) return;
    // A site that took nothing on the first or last days of a log has no row to show it.
    const DayRange span = options_.gaps_are_zero
                              ? series_.source.span
                              : DayRange{days.front().front().day, days.back().front().day};
    Day next = span.first;
    for (const Rows day : days) {
      add_gap({next, day.front().day - one_day});
      next = day.front().day + one_day;
    }
    add_gap({next, span.last});
  }

  /// Only the chosen days of it.
  void add_gap(DayRange gap) {
    gap = {std::max(gap.first, options_.from.value_or(gap.first)),
           std::min(gap.last, options_.to.value_or(gap.last))};
    while (gap.first <= gap.last) {
      const std::chrono::year_month_day date(gap.first);
      const Day end = options_.months.empty()
                          ? gap.last
                          : std::min(gap.last, Day(date.year() / date.month() / std::chrono::last));
      if (options_.keeps(gap.first)) absent_.add({gap.first, end});
      gap.first = end + one_day;
    }
  }

  void fill_gaps() {
    // Without this, a few rows that lie centuries apart would fill the memory.
    constexpr std::int64_t most_for_each_day = 1000;
    if (absent_.count() > most_for_each_day * std::ssize(series_.days)) return;
    for (const auto& [first, last] : absent_.ranges()) {
      for (Day day = first; day <= last; day += one_day) series_.days.emplace(day, 0);
    }
    series_.missing_days -= static_cast<int>(absent_.count());
    absent_ = {};
  }

  void describe(Kind kind, const DayList& days, std::string_view what, std::string_view remedy) {
    if (days.count() == 0) return;
    series_.caveats.push_back(
        {kind, fmt::format("{}{} with {} left out, not taken as 0 ({}){}", kind == Kind::gaps ? "gaps: " : "",
                           counted(days.count(), "day"), what, days.text(), remedy)});
  }

  Series& series_;
  const HistoryOptions& options_;
  DayList absent_;
  DayList blank_;
  DayList negative_;
  DayList conflicting_;
  DayList repeated_;
  DayList partial_;
  std::pair<int, int> first_conflict_;
};

/// Catches the tables whose numbers are not a day's quantity at all.
void doubt_meaning(Series& series, Rows rows) {
  std::size_t rises = 0;
  std::size_t falls = 0;
  for (std::size_t index = 1; index < rows.size(); ++index) {
    if (!rows[index].value || !rows[index - 1].value) continue;
    rises += rows[index].value > rows[index - 1].value ? 1 : 0;
    falls += rows[index].value < rows[index - 1].value ? 1 : 0;
  }
  if (falls == 0 && rises >= 9 && 2 * rises > rows.size()) {
    series.caveats.push_back(
        {Kind::meter, "the values never fall, like a cumulative meter's; if they are, give the differences"});
  }
  const auto close = [](const auto& one, const auto& next) {
    return next.first - one.first < std::chrono::days(7);
  };
  if (series.days.size() > 2 && std::ranges::adjacent_find(series.days, close) == series.days.end()) {
    series.caveats.push_back({Kind::spacing,
                              "the dates are a week or more apart, yet each value was taken as one period's; "
                              "if they are weekly or monthly totals, set " +
                                  series.source.spelling("factor")});
  }
}

/// A flow or a power adds up to a day's quantity only if it is read once an hour.
void doubt_rate(Series& series) {
  constexpr int hours = 24;
  const std::string heading = folded(series.source.heading);
  const auto is_rate = [](std::string_view word) {
    return rank_among(word, "kw mw gw") || word.ends_with("/h") || word.ends_with("/hr") ||
           word.ends_with("/hour");
  };
  if (series.rows_per_day == 0 || series.rows_per_day == hours) return;
  if (std::ranges::none_of(split(heading, " _()[],"), is_rate) &&
      heading.find("per hour") == std::string::npos)
    return;
  series.caveats.push_back(
      {Kind::rate,
       fmt::format(
           "{} looks like a rate, but each reading was taken as a quantity; if it is a rate per hour, set {}",
           in_quotes(series.source.heading), series.source.spelling("hourly_rate"))});
}

void scale(Series& series, const HistoryOptions& options) {
  if (options.hourly_rate && series.rows_per_day == 0) {
    throw InputError({series.source.place.problem(
        fmt::format("has no fixed number of readings a day, so a rate cannot be added up; remove {}",
                    series.source.spelling("hourly_rate")))});
  }
  const double hours = options.hourly_rate ? 24.0 / series.rows_per_day : 1;
  double factor = options.factor.value_or(1) * hours;
  if (options.scale_to_mean) {
    double total = 0;
    for (const auto& [day, value] : series.days) total += value;
    if (total == 0)
      throw InputError({series.source.place.problem("is 0 on every day, so it cannot be scaled; remove " +
                                                    series.source.spelling("scale_to_mean"))});
    factor = *options.scale_to_mean * static_cast<double>(series.days.size()) / total;
  }
  series.scaled_by = factor / hours;
  for (auto& [day, value] : series.days) {
    value *= factor;
    if (value <= limits::magnitude) continue;
    throw InputError({series.source.place.problem(
        fmt::format("comes to {} on {}; the limit is {:g}, so mend the value or the factor", value,
                    iso_date(day), limits::magnitude))});
  }
}

}  // namespace

bool HistoryOptions::keeps(Day day) const {
  return (!from || day >= *from) && (!to || day <= *to) &&
         (months.empty() || std::ranges::find(months, static_cast<int>(month_of(day))) != months.end());
}

Series daily_series(std::vector<Observation> observations, const HistoryOptions& options,
                    SeriesSource source) {
  Series series{std::move(source)};
  const std::size_t left_out =
      std::erase_if(observations, [&](const Observation& row) { return !options.keeps(row.day); });
  std::ranges::sort(observations, {},
                    [](const Observation& row) { return std::tuple(row.day, row.time, row.line); });
  DailySummer(series, options).run(rows_by_day(observations));
  if (series.days.empty()) {
    const Spelling& spelt = series.source.spelling;
    std::string why = left_out > 0
                          ? fmt::format("widen {}, {} or {}", spelt("from"), spelt("to"), spelt("months"))
                          : "give it some quantities";
    if (!series.caveats.empty()) why = series.caveats.front().text;
    throw InputError({series.source.place.problem("has no usable day; " + why)});
  }
  doubt_meaning(series, observations);
  if (!options.hourly_rate && !options.scale_to_mean) doubt_rate(series);
  scale(series, options);
  return series;
}

void report_caveats(const std::vector<const Series*>& all, Findings& findings) {
  constexpr std::size_t most_in_full = 3;
  std::map<Kind, std::vector<std::pair<const Series*, const Caveat*>>> by_kind;
  for (const Series* series : all) {
    for (const Caveat& caveat : series->caveats) by_kind[caveat.kind].emplace_back(series, &caveat);
  }
  for (const auto& [kind, cases] : by_kind) {
    if (cases.size() <= most_in_full) {
      for (const auto& [series, caveat] : cases) findings.warn(series->source.place, caveat->text);
    } else {
      findings.warn(cases.front().first->source.place,
                    fmt::format("{}; likewise in {} more histories, which `milkrun fit --full` lists",
                                cases.front().second->text, cases.size() - 1));
    }
  }
}

}  // namespace milkrun::input
