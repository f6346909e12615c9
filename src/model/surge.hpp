#pragma once

#include <cmath>

#include "model/normal.hpp"

namespace milkrun {

/// Heavy tails for what is otherwise normal. In one period of twenty, its deviations are `ratio` times as
/// large as in the others, while its variance over all periods stays the same.
class Surge {
 public:
  static constexpr double share = 0.05;
  /// In a simulation. A load is priced as if a whole gap lay within one spell or outside it, so they must be
  /// long.
  static constexpr double spell_periods = 14;

  explicit Surge(double ratio = 1)
      : calm_(1 / std::sqrt(1 + share * (ratio * ratio - 1))), high_(ratio * calm_) {}

  explicit operator bool() const { return high_ > calm_; }
  /// What multiplies a deviation outside a surge, and within one.
  [[nodiscard]] double calm() const { return calm_; }
  [[nodiscard]] double high() const { return high_; }

  /// The mean of `value(multiplier)` over all periods.
  template <class Value>
  [[nodiscard]] double mean_of(Value value) const {
    return *this ? std::lerp(value(calm_), value(high_), share) : value(1.0);
  }
  /// Of a quantity with a mean of 0 and a deviation of 1.
  [[nodiscard]] double cdf(double score) const {
    return mean_of([&](double multiplier) { return normal_cdf(score / multiplier); });
  }

 private:
  double calm_;
  double high_;
};

}  // namespace milkrun
