#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "milkrun/instance.hpp"
#include "model/seasons.hpp"

namespace milkrun::simulation {

/// What chance, or history, brings in one period.
struct Day {
  int period = 0;
  int regime = 0;
  double supply = 0;
  std::vector<double> demands = {};    ///< By customer.
  std::vector<double> forecasts = {};  ///< Of `supply`, made 1, 2, ... days earlier; or `unknown`.
  std::optional<std::chrono::sys_days> date = {};
  Season season = {};
};

/// Hands out days in order. It fetches a few ahead, and reveals of those only what is forecast today.
class DayQueue {
 public:
  DayQueue(const Instance& instance, std::function<void(Day&)> fetch);

  /// The day holds until the next call.
  const Day& next();
  /// As of that day: for the one after it, and so on.
  [[nodiscard]] std::span<const double> forecasts() const { return forecasts_; }

 private:
  std::function<void(Day&)> fetch_;
  std::vector<Day> ring_;
  std::size_t today_;
  std::vector<double> forecasts_;
};

}  // namespace milkrun::simulation
