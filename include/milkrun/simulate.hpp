#pragma once

#include <chrono>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "milkrun/evaluate.hpp"
#include "milkrun/instance.hpp"
#include "milkrun/monitor.hpp"

namespace milkrun {

/// Quantities by day. A day without an entry is a gap, not a zero.
using History = std::map<std::chrono::sys_days, double>;

struct SimulateOptions {
  std::int64_t cycles = 100'000;  ///< Ignored when a history sets the length.
  std::uint64_t seed = 1;
  int threads = 0;  ///< 0 uses every core. The result does not depend on it.
  /// Allow negative orders, demand and supply, as the model does. The default is the physical system.
  bool idealised = false;
  History supply_history = {};                         ///< Replayed in place of random supply.
  std::map<std::string, History> demand_history = {};  ///< By customer id; the others are drawn.
  Monitor monitor = {};
};

/// A simulated mean, and half the width of its 95% confidence interval if the run allows one.
struct Estimate {
  double mean = 0;
  std::optional<double> margin = {};
};

struct SimulatedCustomer {
  Estimate service_level = {};
  Estimate fill_rate = {};
};

/// The days that a replay covered.
struct Replay {
  std::chrono::sys_days first_day = {};
  std::chrono::sys_days last_day = {};
  std::int64_t days = 0;          ///< Those that were counted.
  std::int64_t missing_days = 0;  ///< Those in a gap of a history.
};

/// Costs and quantities are per cycle.
struct Simulation {
  Estimate transport = {};
  Estimate holding = {};
  Estimate emergency = {};
  Estimate purchasing = {};
  Estimate total = {};
  Estimate bought = {};
  Estimate sold = {};
  Estimate shortage_probability = {};
  std::vector<SimulatedCustomer> customers = {};
  double cycles = 0;  ///< Counted, after the warm-up.
  bool idealised = false;
  bool interrupted = false;
  std::optional<Replay> replay = {};
  std::vector<std::string> warnings = {};
};

/// Runs an evaluated plan and its buying policy day by day.
Simulation simulate(const Instance& instance, const Evaluation& evaluation,
                    const SimulateOptions& options = {});

}  // namespace milkrun
