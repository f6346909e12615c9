#pragma once

#include <algorithm>

#include "support/deadline.hpp"

namespace milkrun {

/// Work that is counted, in units of about a microsecond, and a deadline beside it.
class Budget {
 public:
  Budget(double work, Deadline deadline) : limit_(work), deadline_(std::move(deadline)) {}

  /// A share of what is left. Its spending counts here too.
  [[nodiscard]] Budget part(double share) {
    Budget part(share * left(), deadline_.share(share));
    part.whole_ = this;
    return part;
  }

  /// For one of so many tasks that run side by side. What it may spend must not depend on which run first, so
  /// it is a few times an even share. The caller adds its spending afterwards.
  [[nodiscard]] Budget for_one_of(std::size_t tasks) const {
    constexpr double uneven = 8;
    return {left() * std::min(1.0, uneven / static_cast<double>(tasks + 1)), deadline_};
  }
  [[nodiscard]] double spent() const { return spent_; }

  void spend(double work) {
    for (Budget* budget = this; budget != nullptr; budget = budget->whole_) budget->spent_ += work;
  }
  [[nodiscard]] double left() const { return std::max(0.0, limit_ - spent_); }
  [[nodiscard]] const Deadline& deadline() const { return deadline_; }

  /// Cheap enough for an inner loop: it looks at the clock only after some work, or after many calls without
  /// any.
  bool exhausted() {
    next_look_ -= 0.05;
    if (spent_ >= next_look_) {
      next_look_ = spent_ + 200;
      late_ = deadline_.reached();
    }
    return late_ || spent_ >= limit_;
  }

 private:
  double limit_;
  Deadline deadline_;
  Budget* whole_ = nullptr;
  double spent_ = 0;
  double next_look_ = 0;
  bool late_ = false;
};

}  // namespace milkrun
