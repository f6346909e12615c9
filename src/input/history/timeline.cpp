#include "input/history/timeline.hpp"

#include <algorithm>
#include <tuple>

namespace milkrun::input {
namespace {

/// Clocks change between midnight and this time.
constexpr int small_hours = 4 * seconds_an_hour;

std::int64_t clock_of(const Observation& row) { return midnight_of(row.day) + row.time.second; }

/// Of one day's rows, those from the second pass through a repeated hour onwards: every time in that hour is
/// there twice, and no other is.
std::vector<std::size_t> after_falling_back(Observations day) {
  std::vector<std::size_t> later;
  for (std::size_t index = 1; index < day.size(); ++index) {
    if (day[index].time.second == day[index - 1].time.second) later.push_back(index);
  }
  if (later.empty() || later.back() + 1 == day.size()) return {};
  const int last = day[later.back()].time.second;
  const int step = day[later.back() + 1].time.second - last;
  if (last > small_hours || std::ssize(later) * step != seconds_an_hour ||
      last - day[later.front()].time.second != seconds_an_hour - step)
    return {};
  for (std::size_t index = later.back() + 1; index < day.size(); ++index) later.push_back(index);
  return later;
}

/// Whether exactly an hour's readings are absent before a row.
bool follows_skipped_hour(Observations rows, std::size_t index) {
  if (index == 0 || index + 1 == rows.size() || rows[index].time.second > small_hours) return false;
  const std::int64_t step = clock_of(rows[index + 1]) - clock_of(rows[index]);
  return step > 0 && step <= seconds_an_hour &&
         clock_of(rows[index]) - clock_of(rows[index - 1]) == step + seconds_an_hour;
}

/// Gives stamps without a zone the offsets that make their time run evenly.
void follow_clock_changes(Timeline& timeline, const std::optional<TimeZone>& zone) {
  std::vector<Observation>& rows = timeline.rows;
  // A table with a place for every time of day leaves the skipped hour blank.
  std::erase_if(rows, [&](const Observation& row) {
    return !row.value && !timeline.daily && row.time.second >= seconds_an_hour &&
           row.time.second < small_hours && clocks_may_change(zone, row.day, true);
  });
  int offset = 0;
  for (const Observations day : timeline.by_day()) {
    const auto first = static_cast<std::size_t>(day.data() - rows.data());
    bool may_skip = clocks_may_change(zone, day.front().day, true);
    const std::vector<std::size_t> fallen_back = clocks_may_change(zone, day.front().day, false)
                                                     ? after_falling_back(day)
                                                     : std::vector<std::size_t>();
    for (std::size_t index = first; index < first + day.size(); ++index) {
      if (may_skip && fallen_back.empty() && follows_skipped_hour(rows, index)) {
        offset += seconds_an_hour;
        may_skip = false;
      }
      rows[index].time.offset = offset;
    }
    for (const std::size_t index : fallen_back) rows[first + index].time.offset -= seconds_an_hour;
    if (!fallen_back.empty()) offset -= seconds_an_hour;
  }
}

/// Loggers drift by seconds, and whoever reads a meter each day by hours.
int rounded_gap(std::int64_t gap) {
  constexpr std::int64_t longest = 1000LL * seconds_a_day;
  const int unit = gap >= 3 * seconds_a_day / 4 ? seconds_a_day : gap >= 45 ? 60 : 1;
  return static_cast<int>((std::min(gap, longest) + unit / 2) / unit * unit);
}

/// For each gap, the resolution around it. A long run of equal gaps is a resolution of its own; elsewhere, a
/// gap that is longer than most of its neighbours holds lost readings.
std::vector<int> steps_around(const std::vector<int>& gaps) {
  constexpr std::ptrdiff_t shortest_run = 6;  // And this many hours, so that chance makes none.
  constexpr std::ptrdiff_t reach = 12;
  std::vector<int> steps = gaps;
  for (std::ptrdiff_t first = 0, end = 0; first < std::ssize(gaps); first = end) {
    while (end < std::ssize(gaps) && gaps[end] == gaps[first]) ++end;
    const std::ptrdiff_t run = end - first;
    if (run > reach * 2 || (run >= shortest_run && run * gaps[first] >= shortest_run * seconds_an_hour))
      continue;
    for (std::ptrdiff_t index = first; index < end; ++index) {
      steps[index] =
          static_cast<int>(sample_quantile({gaps.begin() + std::max<std::ptrdiff_t>(index - reach, 0),
                                            gaps.begin() + std::min(index + reach + 1, std::ssize(gaps))},
                                           0.25));
    }
  }
  return steps;
}

void find_steps(Timeline& timeline) {
  std::vector<Observation>& rows = timeline.rows;
  std::vector<int> gaps;
  for (std::size_t index = 1; index < rows.size(); ++index) {
    if (const std::int64_t gap = rows[index].instant() - rows[index - 1].instant(); gap > 0)
      gaps.push_back(rounded_gap(gap));
  }
  if (gaps.empty()) return;
  const std::vector<int> steps = steps_around(gaps);
  std::size_t single = 0;
  std::size_t whole = 0;
  for (std::size_t index = 0; index < gaps.size(); ++index) {
    single += gaps[index] == steps[index] ? 1 : 0;
    whole += gaps[index] % steps[index] == 0 ? 1 : 0;
  }
  timeline.regular = timeline.daily || (3 * single >= gaps.size() && 5 * whole >= 4 * gaps.size());
  std::size_t after = 0;  // The gap that follows the row.
  for (std::size_t index = 0; index < rows.size(); ++index) {
    if (index > 0 && rows[index].instant() > rows[index - 1].instant()) ++after;
    const std::size_t covered = timeline.marks_ends && after > 0 ? after - 1 : after;
    rows[index].step = steps[std::min(covered, steps.size() - 1)];
  }
}

}  // namespace

std::int64_t Timeline::start_of(Day day) const {
  const auto first = std::ranges::lower_bound(rows, day, {}, &Observation::day);
  // The clocks change after midnight, so the day before tells the offset best.
  const bool follows =
      first != rows.begin() && (first == rows.end() || std::prev(first)->day + one_day == day);
  return midnight_of(day) - (follows ? std::prev(first) : first)->time.offset;
}

std::vector<Observations> Timeline::by_day() const {
  std::vector<Observations> days;
  for (Observations rest = rows; !rest.empty();) {
    const auto end =
        std::ranges::find_if(rest, [&](const Observation& row) { return row.day != rest.front().day; });
    days.emplace_back(rest.begin(), end);
    rest = {end, rest.end()};
  }
  return days;
}

Timeline timeline_of(std::vector<Observation> rows, bool marks_ends, const std::optional<TimeZone>& zone) {
  Timeline timeline{std::move(rows), marks_ends};
  if (timeline.rows.empty()) return timeline;
  // Only the file's order tells the two passes through a repeated hour apart.
  if (clock_of(timeline.rows.front()) > clock_of(timeline.rows.back())) std::ranges::reverse(timeline.rows);
  const auto sort = [&] {
    const auto order = [](const Observation& row) { return std::tuple(row.day, row.instant()); };
    if (!std::ranges::is_sorted(timeline.rows, {}, order)) std::ranges::stable_sort(timeline.rows, {}, order);
  };
  sort();
  const std::vector<Observations> days = timeline.by_day();
  const auto has_several = [](Observations day) { return day.front().instant() != day.back().instant(); };
  timeline.daily = 2 * std::ranges::count_if(days, has_several) < std::ssize(days);
  if (!timeline.rows.front().time.zoned) {
    follow_clock_changes(timeline, zone);
    sort();
  }
  find_steps(timeline);
  return timeline;
}

double sample_quantile(std::vector<double> values, double share) {
  if (values.empty()) return 0;
  const auto at =
      values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size() - 1));
  std::ranges::nth_element(values, at);
  return *at;
}

}  // namespace milkrun::input
