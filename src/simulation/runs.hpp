#pragma once

#include <cstdint>

#include "milkrun/simulate.hpp"
#include "simulation/policy.hpp"
#include "simulation/record.hpp"
#include "simulation/tally.hpp"
#include "simulation/world.hpp"

// The two ways to run a policy. Which days come depends on the options alone, never on the policy.
// With `SimulateOptions::trace` the ledger holds every day, and otherwise the first `ledger_days`.
namespace milkrun::simulation {

/// A world on one of a seed's independent streams of random days.
struct RandomStream {
  RandomStream(const Setting& setting, std::uint64_t seed, int index);
  RandomStream(const RandomStream&) = delete;
  RandomStream& operator=(const RandomStream&) = delete;
  ~RandomStream() = default;

  void run_cycles(std::int64_t cycles, Tally& tally);

  int periods;
  Season opening;
  Dice dice;
  World world;
  DayQueue days;
};

Books run_random_days(const Setting& setting, const Policy& policy, const SimulateOptions& options,
                      std::int64_t ledger_days = 0);

/// The cost per cycle of each of so many drawn years, with its change in stock at the mean of the two prices.
std::vector<double> draw_years(const Setting& setting, const Policy& policy, int years);

/// How a replay is cut into batches.
enum class Batches { for_intervals, years };

Books replay(const Setting& setting, const Record& record, const Policy& policy,
             const SimulateOptions& options, std::int64_t ledger_days = 0,
             Batches cut = Batches::for_intervals);

}  // namespace milkrun::simulation
