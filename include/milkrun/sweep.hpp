#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "milkrun/evaluate.hpp"
#include "milkrun/instance.hpp"
#include "milkrun/monitor.hpp"
#include "milkrun/plan.hpp"
#include "milkrun/policy.hpp"
#include "milkrun/solve.hpp"

namespace milkrun {

/// One input of the instance, and the values that it takes in turn.
struct SweepAxis {
  /// The field's path in an instance file: "producer.capacity", "customers.demand.sd" for every customer,
  /// "vehicles.ID.capacity" for one vehicle type. docs/studies.md lists them.
  std::string input = {};
  std::vector<double> values = {};
  bool scale = false;  ///< Whether the values multiply the input, or replace it.
};

enum class PointStatus {
  feasible,
  infeasible,  ///< No plan was found, or the fixed plan breaks a constraint.
  invalid,     ///< The values make no sense together, or the method cannot handle them.
};

/// A plan and its main figures. Sums are per cycle. Under a policy other than the fixed one they are
/// simulated: purchasing then includes the settled change in stock, and `trips` is the mean, rounded.
struct PointFigures {
  Plan plan = {};
  Cost cost = {};
  double delivered = 0;
  int trips = 0;
  int busiest_period_trips = 0;
  double service_level = 0;  ///< The lowest of any customer.
  double bought = 0;
  double sold = 0;
  double shortage_probability = 0;          ///< At the plant, in an average period.
  std::optional<double> total_margin = {};  ///< Half the 95% interval of a simulated total.

  /// The total per unit delivered, if any is.
  [[nodiscard]] std::optional<double> cost_per_unit() const {
    return delivered > 0 ? std::optional(cost.total() / delivered) : std::nullopt;
  }
};

/// One combination of values, and what came of it.
struct SweepPoint {
  std::vector<double> values = {};  ///< One for each axis.
  PointStatus status = PointStatus::feasible;
  std::string message = {};  ///< Why the point is not feasible.
  /// Present if the point is feasible, and for a fixed plan that breaks a constraint.
  std::optional<PointFigures> figures = {};
  std::optional<Outcome> outcome = {};  ///< How the search ended, if there was one and it found a plan.
  double storage = 0;                   ///< The total size of the store and tanks that the sweep varies.
};

struct SweepOptions {
  std::vector<SweepAxis> axes = {};  ///< Every combination is a point. The last axis changes fastest.
  std::optional<Plan> plan = {};     ///< Priced at each point. Without it, each point is solved afresh.
  Method method = Method::direct;
  std::optional<double> time_limit = {};  ///< Wall seconds for each point's search.
  std::uint64_t seed = 1;
  int threads = 0;  ///< 0 uses every core. Without a time limit, the result does not depend on it.
  std::optional<double> storage_cost = {};  ///< Per unit of `SweepPoint::storage` and per cycle.
  /// Points of an earlier run with the same instance, inputs, plan and search. They are not computed again.
  std::vector<SweepPoint> finished = {};
  /// Told of each point as it is computed, by one thread at a time and in no fixed order.
  std::function<void(const SweepPoint&)> on_point = {};
  Monitor monitor = {};
  /// Any but the fixed policy is simulated, on the same draws at every point. Plans are still found for fixed
  /// levels.
  DeliveryPolicy policy = DeliveryPolicy::fixed;
  std::optional<std::int64_t> cycles = {};  ///< Of that simulation. Chosen from the network's size if absent.
};

/// The size with the lowest cost, storage included, among points that agree on every other input.
struct BestSize {
  int point = 0;  ///< Index into `Sweep::points`.
  /// Whether it is the largest size tried, or the smallest and not 0, so that a better one may lie beyond.
  bool at_edge = false;
};

struct Sweep {
  std::vector<SweepAxis> axes = {};
  std::optional<Method> method = {};    ///< Absent if the plan was kept fixed.
  std::vector<SweepPoint> points = {};  ///< In the order of the combinations, without the unfinished ones.
  int unfinished = 0;                   ///< Points left out by an interruption.
  int resumed = 0;                      ///< Points taken from `SweepOptions::finished`.
  std::optional<double> storage_cost = {};
  std::vector<BestSize> best_sizes = {};  ///< Given a storage cost: one for each setting of the other inputs.
  DeliveryPolicy policy = DeliveryPolicy::fixed;

  /// A point's total cost per cycle plus the cost of its storage, if it has figures.
  [[nodiscard]] std::optional<double> total_with_storage(const SweepPoint& point) const;
};

/// Varies inputs and solves or prices each combination. An infeasible or invalid point is part of the
/// result; an InputError is thrown only for options that make no sense.
Sweep sweep(const Instance& instance, const SweepOptions& options);

}  // namespace milkrun
