#pragma once

#include <chrono>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "milkrun/evaluate.hpp"
#include "milkrun/instance.hpp"
#include "milkrun/ledger.hpp"
#include "milkrun/monitor.hpp"
#include "milkrun/policy.hpp"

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
  DeliveryPolicy policy = DeliveryPolicy::fixed;
  /// Beside `supply_history`: entry k holds, for each day, the forecast of its supply made k + 1 days
  /// earlier.
  std::vector<History> supply_forecasts = {};
  /// Make one unbroken run and keep its ledger. The figures are then those of that ledger.
  bool trace = false;
};

/// A simulated mean, and half the width of its 95% confidence interval if the run allows one.
struct Estimate {
  double mean = 0;
  std::optional<double> margin = {};
};

struct SimulatedCustomer {
  Estimate service_level = {};
  Estimate fill_rate = {};
  Estimate dry_share = {};  ///< Of the periods, those that end with back-orders.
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
  DeliveryPolicy policy = DeliveryPolicy::fixed;
  Estimate stock_change = {};  ///< At the plant and in the tanks together.
  /// What that change costs: a fall is charged at the buying price, and a rise credited at the selling price.
  Estimate settlement = {};
  Estimate adjusted_total = {};  ///< `total` plus `settlement`: the figure to compare runs by.
  Estimate delivered = {};
  Estimate trips = {};
  int busiest_period_trips = 0;
  Estimate overflow_share = {};  ///< Of the trips, those that needed an emergency shipment.
  Estimate service_level = {};   ///< Over the deliveries to all customers.
  Estimate dry_share = {};       ///< The mean over the customers.
  std::optional<Ledger> ledger = {};

  /// The lowest service level of any customer.
  [[nodiscard]] double worst_service_level() const;
};

/// Policies on the same days.
struct PolicyComparison {
  /// The ledger of each holds only the first weeks, unless the options ask for a trace.
  std::vector<Simulation> runs = {};
  /// For each run, the first run's adjusted total less its own. The interval is that of this difference.
  std::vector<Estimate> savings = {};
  std::vector<std::string> warnings = {};  ///< Those that bear on the comparison, each once.
};

/// Runs an evaluated plan day by day under the options' policy.
Simulation simulate(const Instance& instance, const Evaluation& evaluation,
                    const SimulateOptions& options = {});

/// As `simulate` for each of `policies`, in place of the options' own.
PolicyComparison compare_policies(const Instance& instance, const Evaluation& evaluation,
                                  const std::vector<DeliveryPolicy>& policies,
                                  const SimulateOptions& options = {});

}  // namespace milkrun
