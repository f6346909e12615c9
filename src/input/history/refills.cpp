#include "input/history/refills.hpp"

#include <algorithm>

#include "input/history/timeline.hpp"

namespace milkrun::input {
namespace {

/// The fall over so many steps that three in four do not exceed. It takes in both the use and the noise.
double usual_fall(const std::vector<double>& levels, std::size_t steps) {
  std::vector<double> falls;
  for (std::size_t first = 0; first + steps < levels.size(); ++first) {
    if (levels[first + steps] < levels[first]) falls.push_back(levels[first] - levels[first + steps]);
  }
  return sample_quantile(std::move(falls), 0.75);
}

/// A rise that is far steeper than the falls are, over one step or over up to an hour's.
void mark_steep_rises(const std::vector<double>& levels, int step, double range,
                      std::vector<bool>& refilling) {
  constexpr double steeper = 5;   // Over five deviations of the noise.
  constexpr double least = 0.02;  // Of the range: less is a twitch of a sensor that has little noise.
  constexpr std::size_t widest = 64;
  const auto most_steps = std::clamp<std::size_t>(seconds_an_hour / step, 1, widest);
  for (std::size_t steps = 1; steps <= most_steps; steps *= 2) {
    const double threshold = std::max(steeper * usual_fall(levels, steps), least * range);
    const std::vector<bool> known = refilling;
    for (std::size_t first = 0; first + steps < levels.size(); ++first) {
      if (levels[first + steps] - levels[first] <= threshold) continue;
      double rise = 0;
      for (std::size_t at = first; at < first + steps; ++at)
        rise += known[at] ? 0 : levels[at + 1] - levels[at];
      for (std::size_t at = first; rise > threshold && at < first + steps; ++at) refilling[at] = true;
    }
  }
  // The step in which a refill begins or ends holds only a part of it.
  const double ordinary = usual_fall(levels, 1);
  const std::vector<bool> core = refilling;
  for (std::size_t at = 0; at < core.size(); ++at) {
    const bool adjoins = (at > 0 && core[at - 1]) || (at + 1 < core.size() && core[at + 1]);
    if (adjoins && levels[at + 1] - levels[at] > 2 * ordinary) refilling[at] = true;
  }
}

/// Where the use between two readings outweighs the noise, a refill need not be steep: any clear rise is one.
void mark_clear_rises(const std::vector<double>& levels, double range, std::vector<bool>& refilling) {
  constexpr double least = 0.1;  // Of the range.
  for (std::size_t first = 0, last = 0; first < refilling.size(); first = std::max(last, first + 1)) {
    for (last = first; last < refilling.size() && levels[last + 1] > levels[last];) ++last;
    for (std::size_t at = first; at < last && levels[last] - levels[first] > least * range; ++at)
      refilling[at] = true;
  }
}

}  // namespace

std::vector<bool> refill_steps(const std::vector<double>& levels, int step) {
  constexpr int far_apart = 6 * seconds_an_hour;
  if (levels.size() < 2) return {};
  const double range = sample_quantile(levels, 0.98) - sample_quantile(levels, 0.02);
  std::vector<bool> refilling(levels.size() - 1);
  mark_steep_rises(levels, step, range, refilling);
  std::vector<double> changes(refilling.size());
  for (std::size_t at = 0; at < changes.size(); ++at) changes[at] = levels[at + 1] - levels[at];
  if (step >= far_apart || -sample_quantile(std::move(changes), 0.5) > usual_fall(levels, 1) / 2)
    mark_clear_rises(levels, range, refilling);
  return refilling;
}

}  // namespace milkrun::input
