#include "input/history/amounts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "input/history/shape.hpp"

namespace milkrun::input {
namespace {

/// How many times of day, to the nearest `step`, have a reading on most days.
int usual_slots(const std::vector<Observations>& days, int step) {
  std::map<int, std::size_t> days_with_slot;
  for (const Observations day : days) {
    int last = -1;
    for (const Observation& row : day) {
      const int slot = (row.time.second + step / 2) / step;
      if (slot != std::exchange(last, slot)) ++days_with_slot[slot];
    }
  }
  return static_cast<int>(std::ranges::count_if(
      days_with_slot, [&](const auto& entry) { return 2 * entry.second > days.size(); }));
}

int step_of(Observations day) { return std::ranges::min(day, {}, &Observation::step).step; }

/// The readings that make a whole day, at each resolution that the series has.
class WholeDay {
 public:
  WholeDay(const Timeline& timeline, const std::vector<Observations>& days) : timeline_(timeline) {
    std::map<int, std::vector<Observations>> by_step;
    for (const Observations day : days) by_step[std::min(step_of(day), seconds_a_day)].push_back(day);
    // A stray reading or two can make a day seem finer than any that lasts.
    for (const auto& [step, its_days] : by_step) {
      if (main_step_ == 0 || (its_days.size() > by_step[main_step_].size() && by_step[main_step_].size() < 2))
        main_step_ = step;
    }
    std::vector<int> steps{main_step_};
    for (const CoarserStretch& stretch : coarser_stretches(timeline)) {
      // Amounts that come further apart without growing are what is left after a loss.
      if (1.5 * stretch.times_as_large > std::sqrt(stretch.times_as_long)) steps.push_back(stretch.step);
    }
    if (timeline.daily) steps.push_back(seconds_a_day);
    for (const int step : steps) {
      const std::vector<Observations>& its_days = by_step[step];
      int most = usual_slots(its_days, step);
      for (const Observations day : its_days) most = std::max(most, static_cast<int>(day.size()));
      counts_[step] = std::min(seconds_a_day / step, std::max(most, 2));
    }
  }

  [[nodiscard]] int usual_count() const { return counts_.at(main_step_); }

  [[nodiscard]] bool holds(Observations rows) const {
    const int step = counts_.contains(step_of(rows)) ? step_of(rows)
                     : timeline_.daily               ? seconds_a_day
                                                     : main_step_;
    const int usual = counts_.at(step);
    if (usual * step < seconds_a_day) return std::ssize(rows) >= usual || tapers(rows, step);
    const Day day = rows.front().day;
    const std::int64_t length = timeline_.start_of(day + one_day) - timeline_.start_of(day);
    return std::ssize(rows) >= usual + (length - seconds_a_day) / step || changes_step(rows, length);
  }

 private:
  /// A solar plant's log is as long as the day is light: unbroken, and near 0 at both ends.
  static bool tapers(Observations rows, int step) {
    constexpr double dim = 0.25;  // Of the day's peak.
    const double peak = std::ranges::max(rows, {}, &Observation::value).value.value_or(0);
    return rows.back().instant() - rows.front().instant() < std::ssize(rows) * step && rows.size() > 2 &&
           rows.front().value <= dim * peak && rows.back().value <= dim * peak;
  }

  /// On the day that the resolution changes, the steps of its readings still fill it.
  [[nodiscard]] bool changes_step(Observations rows, std::int64_t length) const {
    std::int64_t covered = 0;
    for (const Observation& row : rows) covered += counts_.contains(row.step) ? row.step : 0;
    return rows.front().step != rows.back().step && covered == length;
  }

  const Timeline& timeline_;
  int main_step_ = 0;
  std::map<int, int> counts_;
};

/// A bad reading is one of many, so its neighbours can fill in for it and save the day.
void fill_in_for_bad_readings(std::vector<Observation>& rows) {
  constexpr std::int64_t longest = 3LL * seconds_an_hour;
  for (std::size_t first = 0, end = 0; first < rows.size(); first = end + 1) {
    for (end = first; end < rows.size() && !rows[end].value &&
                      (rows[end].lack == Omission::error_code || rows[end].lack == Omission::negative);)
      ++end;
    if (end == first || static_cast<std::int64_t>(end - first) * rows[first].step > longest) continue;
    const std::optional<double> before = first > 0 ? rows[first - 1].value : std::nullopt;
    const std::optional<double> after = end < rows.size() ? rows[end].value : std::nullopt;
    for (std::size_t index = first; index < end; ++index)
      rows[index].value = before && after ? (*before + *after) / 2 : std::max(before, after);
  }
}

/// A solar plant's log may have a row for every time of day, and leave the nights blank.
void drop_blank_nights(Timeline& timeline) {
  const std::vector<Observations> days = timeline.by_day();
  const auto is_blank = [](const Observation& row) { return !row.value && row.lack == Omission::blank; };
  std::vector<Observation> kept;
  std::size_t nights = 0;
  for (const Observations day : days) {
    const auto first = std::ranges::find_if_not(day, is_blank);
    const auto end = std::find_if_not(day.rbegin(), day.rend(), is_blank).base();
    const bool has_night = first != day.begin() && first < end && end != day.end();
    nights += has_night ? 1 : 0;
    kept.insert(kept.end(), has_night ? first : day.begin(), has_night ? end : day.end());
  }
  if (2 * nights > days.size()) timeline.rows = std::move(kept);
}

}  // namespace

void add_up_amounts(Timeline timeline, const HistoryOptions& options, Series& series, DayBook& book) {
  if (!options.sum_rows) book.merge_duplicates(timeline, true);
  if (timeline.regular) fill_in_for_bad_readings(timeline.rows);
  drop_blank_nights(timeline);
  const std::vector<Observations> days = timeline.by_day();
  const WholeDay whole(timeline, days);
  std::size_t partial = 0;
  for (const Observations rows : days) {
    const auto lacking = std::ranges::find_if(rows, [](const Observation& row) { return !row.value; });
    if (lacking != rows.end()) {
      book.leave_out(lacking->day, lacking->lack);
    } else if (timeline.regular && !options.sum_rows && !whole.holds(rows)) {
      book.leave_out(rows.front().day, Omission::partial);
      ++partial;
    } else {
      double total = 0;
      for (const Observation& row : rows) total += row.value.value_or(0);
      book.keep(rows.front().day, total);
    }
  }
  const std::string sum_rows = series.source.spelling("sum_rows");
  if (!timeline.regular && !options.sum_rows) {
    series.caveats.push_back(
        {Caveat::Kind::spacing,
         fmt::format("the readings keep to no regular clock, so they were added up and a lost one "
                     "goes unnoticed; set {} if that is right, as for a log of sales",
                     sum_rows)});
  }
  // Only a log that never has a 0, and lacks rows on most days, may be one that leaves its zeros out.
  const bool omits_zeros =
      2 * partial > days.size() &&
      std::ranges::none_of(timeline.rows, [](const Observation& row) { return row.value == 0; });
  book.close(
      fmt::format("fewer than the usual {} readings", whole.usual_count()),
      omits_zeros ? fmt::format("; set {} if the log has no row where the quantity was 0", sum_rows) : "");
}

}  // namespace milkrun::input
