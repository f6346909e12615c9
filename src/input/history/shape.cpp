#include "input/history/shape.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "input/history/refills.hpp"
#include "input/text/marker_value.hpp"

namespace milkrun::input {
namespace {

// Noise rises nine times in a row once in millions of tries, but a trend may; twenty times leaves no doubt.
constexpr int telling_changes = 9;
constexpr int convincing_changes = 20;

/// Without any that may be an error code, since those may lie amid a counter's range.
std::vector<double> values_of(const Timeline& timeline) {
  std::vector<double> values;
  for (const Observation& row : timeline.rows) {
    if (!row.value || is_marker_value(*row.value)) continue;
    // A sensor that drops out reads 0 for a moment.
    const auto nonzero =
        std::find_if(values.rbegin(), values.rbegin() + std::min<std::ptrdiff_t>(std::ssize(values), 3),
                     [](double value) { return value != 0; });
    if (!timeline.daily && row.value > 0 && nonzero - values.rbegin() <= 2)
      values.erase(nonzero.base(), values.end());
    values.push_back(*row.value);
  }
  return values;
}

/// Whether so many events come once a week in daily readings, or once a day in finer ones, as a pattern of
/// demand would make them.
bool follows_calendar(const Timeline& timeline, int events) {
  const auto days = static_cast<double>((timeline.rows.back().day - timeline.rows.front().day).count() + 1);
  const double cycles = days / (timeline.daily ? 7 : 1);
  return std::abs(events - cycles) <= 1 + cycles / 10;
}

/// Whether the values hardly ever rise over `lag` steps, but for the refills. Noise cancels over that time,
/// while the weather does not.
bool falls_between_refills(const std::vector<double>& values, const std::vector<bool>& refilling,
                           std::size_t lag) {
  std::vector<double> course{0};
  for (std::size_t step = 0; step < refilling.size(); ++step)
    course.push_back(course.back() + (refilling[step] ? 0 : values[step + 1] - values[step]));
  double up = 0;
  double down = 0;
  for (std::size_t first = 0; first + lag < course.size(); ++first) {
    const double change = course[first + lag] - course[first];
    (change > 0 ? up : down) += std::abs(change);
  }
  return 10 * up < down;
}

/// The changes of a series, parted into refills and the rest.
struct Sawtooth {
  Sawtooth(const std::vector<double>& values, const std::vector<bool>& refilling) {
    std::vector<double> rises;
    std::vector<double> changes;
    std::vector<double> sizes;
    std::vector<double> tops;
    int falls = 0;
    for (std::size_t step = 0; step < refilling.size(); ++step) {
      const double change = values[step + 1] - values[step];
      if (change != 0) (refilling[step] ? rises : changes).push_back(change);
      if (change != 0 && !refilling[step]) sizes.push_back(std::abs(change));
      if (refilling[step] && (step + 1 == refilling.size() || !refilling[step + 1]))
        tops.push_back(values[step + 1]);
      falls += change < 0 ? 1 : 0;
    }
    refills = static_cast<int>(tops.size());
    rising = static_cast<int>(rises.size());
    others = static_cast<int>(changes.size());
    const double ordinary = sample_quantile(sizes, 0.9);
    double gradual = 0;
    double whole = 0;
    for (const double change : changes) {
      gradual -= std::clamp(change, -2 * ordinary, 2 * ordinary);
      whole -= change;
    }
    // A plant that stops and starts again has its steep rises too, but falls as steeply.
    falls_steadily = whole > 0 && gradual >= 0.7 * whole;
    falls_evenly = !sizes.empty() && std::ranges::max(sizes) - std::ranges::min(sizes) <= 1e-9 * ordinary;
    steep = sample_quantile(rises, 0.5) > 2 * ordinary;
    falls_throughout = others >= convincing_changes && (10 * falls >= 9 * others || whole > 15 * ordinary);
    // Independent values fall half of the time, give or take this.
    const double count = rising + others;
    const bool mostly_falls = falls >= 0.57 * count && falls - count / 2 >= 2.5 * std::sqrt((count + 1) / 12);
    const double range = sample_quantile(values, 0.98) - sample_quantile(values, 0.02);
    fills_to_one_top = mostly_falls && sample_quantile(tops, 0.75) - sample_quantile(tops, 0.25) < range / 6;
  }

  int refills = 0;
  int rising = 0;  ///< The changes in a refill,
  int others = 0;  ///< and the other ones, where the value does change.
  bool falls_steadily = false;
  bool falls_throughout = false;
  bool falls_evenly = false;
  bool steep = false;
  bool fills_to_one_top = false;
};

}  // namespace

Likeness likeness_to_counter(const Timeline& timeline) {
  constexpr double rounding = 1e-3;  // Of the value: how far a counter may slip back.
  const std::vector<double> values = values_of(timeline);
  int rises = 0;
  int resets = 0;
  int slips = 0;
  int other_falls = 0;
  bool even = true;
  for (std::size_t index = 1; index < values.size(); ++index) {
    const double change = values[index] - values[index - 1];
    if (change > 0) ++rises;
    if (change < 0)
      ++(2 * values[index] < values[index - 1] ? resets
         : -change < rounding * values[index]  ? slips
                                               : other_falls);
    even = even && (change < 0 || std::abs(change - (values[1] - values[0])) <= rounding * change);
  }
  // A dull day's total may be less than the next day's first reading, and a meter may be replaced.
  if (rises == 0 || 5 * (resets + slips + other_falls) > 2 * rises || 20 * other_falls > rises)
    return Likeness::none;
  if (rises < telling_changes || (2 * (other_falls - 1) > resets && 50 * other_falls > rises))
    return Likeness::possible;
  if (timeline.daily && resets > 0 && (even || (resets > 1 && follows_calendar(timeline, resets))))
    return Likeness::possible;
  // Days of growing sales look like a counter, unless they would have to grow, or keep steady, beyond belief.
  const double growth = values.back() / values.front();
  const bool is_ramp = timeline.daily && (even || (resets == 0 && growth > 1.02 && growth < 10));
  return rises >= convincing_changes && 5 * resets <= rises && !is_ramp ? Likeness::plain : Likeness::likely;
}

Likeness likeness_to_level(const Timeline& timeline) {
  const std::vector<double> values = values_of(timeline);
  if (std::ssize(values) <= telling_changes) return Likeness::possible;
  const int step = timeline.rows[timeline.rows.size() / 2].step;
  const std::vector<bool> refilling = refill_steps(values, step);
  const Sawtooth tooth(values, refilling);
  if (tooth.rising > 2 * tooth.others / 3 + 1 || !tooth.falls_steadily) return Likeness::none;
  // A whole day evens out the warmth, but a tank that is filled often must be looked at between its refills.
  const std::size_t lag =
      std::min<std::size_t>(seconds_a_day / step, values.size() / (tooth.refills + 1) / 2);
  if (!falls_between_refills(values, refilling, std::max<std::size_t>(lag, 1))) return Likeness::none;
  if (timeline.daily && tooth.falls_evenly)
    return Likeness::possible;  // A pattern, as no day's use is like the last.
  const bool few_rises = 4 * tooth.rising <= tooth.others && tooth.steep;
  // Without a refill, days of falling sales look the same, but hours of them do not.
  const bool evident = tooth.refills >= 2 ? few_rises : tooth.falls_throughout && !timeline.daily;
  if (evident && tooth.others >= convincing_changes && !follows_calendar(timeline, tooth.refills))
    return Likeness::plain;
  const bool suggestive = tooth.refills >= 2 ? few_rises || tooth.fills_to_one_top : tooth.falls_throughout;
  return suggestive ? Likeness::likely : Likeness::possible;
}

std::vector<CoarserStretch> coarser_stretches(const Timeline& timeline) {
  constexpr std::int64_t shortest = 2LL * seconds_a_day;
  struct Sum {
    double total = 0;
    std::int64_t count = 0;
  };
  std::map<int, Sum> by_step;
  for (const Observation& row : timeline.rows) {
    if (!row.value || !timeline.regular || row.step > seconds_a_day) continue;
    by_step[row.step].total += *row.value;
    ++by_step[row.step].count;
  }
  std::erase_if(by_step, [](const std::pair<const int, Sum>& entry) {
    return entry.first * entry.second.count < shortest;
  });
  std::vector<CoarserStretch> stretches;
  const auto mean = [](const Sum& sum) { return sum.total / static_cast<double>(sum.count); };
  for (const auto& [step, sum] : by_step) {
    const auto& [finest, its_sum] = *by_step.begin();
    if (step > finest && its_sum.total > 0)
      stretches.push_back({step, static_cast<double>(step) / finest, mean(sum) / mean(its_sum)});
  }
  return stretches;
}

}  // namespace milkrun::input
