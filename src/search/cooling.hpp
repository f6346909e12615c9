#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "support/deadline.hpp"
#include "support/random.hpp"

namespace milkrun {

/// A temperature that falls geometrically over a number of steps, or by a deadline if that comes sooner.
class Cooling {
 public:
  Cooling(double hot, double cold, std::int64_t steps, const Deadline& deadline)
      : hot_(hot), cold_(cold), steps_(steps), deadline_(deadline.part(deadline.remaining())) {}

  /// From 0 to 1, after that many steps.
  [[nodiscard]] double progress(std::int64_t step) const {
    if (deadline_.reached()) return 1;
    const double by_work = static_cast<double>(step) / static_cast<double>(steps_);
    if (!deadline_.limited()) return by_work;
    const double elapsed = deadline_.elapsed();
    return std::max(by_work, elapsed / (elapsed + deadline_.remaining()));
  }

  [[nodiscard]] double temperature(double progress) const { return hot_ * std::pow(cold_ / hot_, progress); }

 private:
  double hot_;
  double cold_;
  std::int64_t steps_;
  Deadline deadline_;
};

/// How much dearer a change may be and still be accepted, drawn afresh for each change.
inline double tolerated_rise(double temperature, Random& random) {
  return -temperature * std::log(1 - random.uniform());
}

}  // namespace milkrun
