#include "support/deadline.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>
#include <utility>

namespace milkrun {

Deadline::Deadline(std::optional<double> seconds, Monitor monitor)
    : seconds_(seconds), monitor_(std::move(monitor)) {}

Deadline Deadline::part(double seconds) const {
  if (std::isnan(seconds)) throw std::logic_error("a deadline is not a number");
  const double limit = std::min(seconds, remaining());
  Deadline part(std::isinf(limit) ? std::nullopt : std::optional(limit), monitor_);
  part.reporting_ = reporting_;
  return part;
}

Deadline Deadline::share(double fraction) const {
  return part(limited() ? fraction * remaining() : remaining());
}

Deadline Deadline::leaving(double seconds) const {
  return part(limited() ? std::max(remaining() - seconds, remaining() / 2) : remaining());
}

Deadline Deadline::at_most(double seconds) const {
  Deadline open_ended({}, {monitor_.on_progress, [limit = part(seconds)] { return limit.reached(); }});
  open_ended.reporting_ = reporting_;
  return open_ended;
}

double Deadline::elapsed() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

double Deadline::remaining() const {
  return seconds_ ? std::max(0.0, *seconds_ - elapsed()) : std::numeric_limits<double>::infinity();
}

void Deadline::report(const Progress& progress) const {
  if (!monitor_.on_progress) return;
  const std::lock_guard lock(*reporting_);
  monitor_.on_progress(progress);
}

}  // namespace milkrun
