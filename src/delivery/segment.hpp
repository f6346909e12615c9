#pragma once

#include <algorithm>

#include "delivery/within.hpp"

namespace milkrun {

/// A stretch of driving and stops, summed up so that two can be joined in constant time, whatever their time
/// windows (Vidal, Crainic, Gendreau and Prins, 2013). Times are minutes. By default it is empty.
struct Segment {
  double distance = 0;
  /// With the least waiting that any start allows.
  double duration = 0;
  /// How far the clock would have to be put back along the way for every window to be met.
  double lateness = 0;
  /// The starts at which it takes that duration and has that lateness. An earlier one waits longer, and a
  /// later one is later.
  double earliest = -no_limit;
  double latest = no_limit;

  /// Sums of tenths of a minute are not exact, and one that meets a window's end must count as in time.
  static constexpr double rounding = 1e-6;
  [[nodiscard]] bool on_time() const { return lateness <= rounding; }
  [[nodiscard]] double earliest_end() const { return earliest + duration - lateness; }
};

/// One segment and then another.
[[gnu::always_inline]] inline Segment merge(const Segment& first, const Segment& second) {
  // An endless leg makes some terms undefined. Each stands second in its `max` or `min`, which then drops it.
  const double elapsed = first.duration - first.lateness;
  const double wait = std::max(0.0, second.earliest - elapsed - first.latest);
  const double late = std::max(0.0, first.earliest + elapsed - second.latest);
  return {first.distance + second.distance, first.duration + second.duration + wait,
          first.lateness + second.lateness + late, std::max(first.earliest, second.earliest - elapsed) - wait,
          std::min(first.latest, second.latest - elapsed) + late};
}

}  // namespace milkrun
