#pragma once

#include <cstddef>
#include <vector>

#include "input/history/timeline.hpp"

// What the values of a series look like, whatever its heading says.
namespace milkrun::input {

enum class Likeness {
  none,
  possible,  ///< They do not rule it out.
  likely,    ///< They suggest it, but other series may look so too.
  plain      ///< Nothing else looks like this.
};

/// A counter rises until it starts again from near 0.
Likeness likeness_to_counter(const Timeline& timeline);

/// A tank's level falls slowly and rises fast.
Likeness likeness_to_level(const Timeline& timeline);

/// A stretch of coarser readings, set against the finest.
struct CoarserStretch {
  int step;
  double times_as_long;
  double times_as_large;  ///< 1 for a rate, and `times_as_long` for an amount, but for chance.
};

/// One for each step that holds for some days.
std::vector<CoarserStretch> coarser_stretches(const Timeline& timeline);

}  // namespace milkrun::input
