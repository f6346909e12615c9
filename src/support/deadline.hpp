#pragma once

#include <chrono>
#include <memory>
#include <mutex>
#include <optional>

#include "milkrun/monitor.hpp"

namespace milkrun {

/// The wall clock and the caller's monitor for one piece of work. Safe to share between threads.
class Deadline {
 public:
  /// The clock starts now.
  explicit Deadline(std::optional<double> seconds = {}, Monitor monitor = {});

  /// A deadline for a part of the work: `seconds` from now, but never later than this one.
  [[nodiscard]] Deadline part(double seconds) const;

  /// The same for a share of the time that is left. Without a limit, it has none either.
  [[nodiscard]] Deadline share(double fraction) const;
  /// The same for all but `seconds` of that time, and for half of it at least.
  [[nodiscard]] Deadline leaving(double seconds) const;

  /// For work that should end by itself: it has no time limit to fill, but is interrupted after `seconds`,
  /// or when this deadline is reached.
  [[nodiscard]] Deadline at_most(double seconds) const;

  [[nodiscard]] bool limited() const { return seconds_.has_value(); }
  [[nodiscard]] double elapsed() const;
  /// Infinite without a limit, and never negative.
  [[nodiscard]] double remaining() const;
  [[nodiscard]] bool interrupted() const { return monitor_.should_stop && monitor_.should_stop(); }
  /// Out of time, or interrupted.
  [[nodiscard]] bool reached() const { return interrupted() || (limited() && remaining() <= 0); }

  void report(const Progress& progress) const;

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::optional<double> seconds_;
  Monitor monitor_;
  std::shared_ptr<std::mutex> reporting_ = std::make_shared<std::mutex>();
};

}  // namespace milkrun
