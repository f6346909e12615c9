#pragma once

#include <span>
#include <string>
#include <vector>

#include "milkrun/simulate.hpp"

namespace milkrun::simulation {

/// The histories of a replay, laid on the plan's cycle.
struct Record {
  struct Demand {
    int customer;
    const History* history;
  };

  /// Throws an InputError unless the histories share at least one day of every period.
  Record(const Instance& instance, const SimulateOptions& options);

  [[nodiscard]] int period_of(std::chrono::sys_days day) const;
  /// The days from the first to the last, gaps included.
  [[nodiscard]] std::int64_t span() const { return (days.back() - days.front()).count() + 1; }

  const History* supply = nullptr;     ///< Null if supply is drawn.
  std::span<const History> forecasts;  ///< Of that supply, by how many days earlier they were made.
  std::vector<Demand> demands;
  /// The days that count, ascending: those with supply, if it is replayed, and with some customer's demand,
  /// if any is replayed.
  std::vector<std::chrono::sys_days> days;
  std::vector<int> days_by_period;
  int first_period = 0;
  /// On the gaps, and on whatever else the reader should know about the data.
  std::vector<std::string> warnings;
};

}  // namespace milkrun::simulation
