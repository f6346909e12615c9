#include "input/history/shape.hpp"

#include <algorithm>
#include <cmath>
#include <map>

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
    if (row.value && !is_marker_value(*row.value)) values.push_back(*row.value);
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
  if (timeline.daily && resets > 1 && follows_calendar(timeline, resets)) return Likeness::possible;
  const bool is_ramp = timeline.daily && even;
  return rises >= convincing_changes && 5 * resets <= rises && !is_ramp ? Likeness::plain : Likeness::likely;
}

std::vector<bool> refill_steps(const std::vector<double>& levels) {
  constexpr double least_refill = 0.1;  // Of the range of the levels.
  const double threshold = least_refill * (sample_quantile(levels, 0.98) - sample_quantile(levels, 0.02));
  std::vector<bool> refilling(levels.empty() ? 0 : levels.size() - 1);
  for (std::size_t first = 0, last = 0; first < refilling.size(); first = std::max(last, first + 1)) {
    for (last = first; last < refilling.size() && levels[last + 1] > levels[last];) ++last;
    if (levels[last] - levels[first] <= threshold) continue;
    // The noise on either side of the rise is no part of it.
    const double least_step = (levels[last] - levels[first]) / static_cast<double>(last - first) / 10;
    for (std::size_t step = first; step < last; ++step)
      refilling[step] = levels[step + 1] - levels[step] > least_step;
  }
  return refilling;
}

Likeness likeness_to_level(const Timeline& timeline) {
  const std::vector<double> values = values_of(timeline);
  const std::vector<bool> refilling = refill_steps(values);
  int refills = 0;
  std::vector<double> rises;
  std::vector<double> others;
  for (std::size_t step = 0; step < refilling.size(); ++step) {
    const double change = values[step + 1] - values[step];
    if (change != 0) (refilling[step] ? rises : others).push_back(std::abs(change));
    refills += refilling[step] && (step == 0 || !refilling[step - 1]) ? 1 : 0;
  }
  if (std::ssize(values) <= telling_changes) return Likeness::possible;
  if (2 * rises.size() > others.size() + 1) return Likeness::none;
  // Where amounts come in spikes, each fall is as steep as the rise before it.
  const bool steep = refills >= 2 && 3 * rises.size() <= others.size() &&
                     sample_quantile(rises, 0.5) > 2 * sample_quantile(others, 0.95);
  if (!steep) return Likeness::possible;
  const bool convincing = std::ssize(others) >= convincing_changes && !follows_calendar(timeline, refills);
  return convincing ? Likeness::plain : Likeness::likely;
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
