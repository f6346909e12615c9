#pragma once

#include <optional>
#include <string>
#include <vector>

#include "milkrun/evaluate.hpp"
#include "milkrun/solve.hpp"

namespace milkrun {

/// A route that only one of two plans has, or that serves the same customers in another way.
struct RouteChange {
  std::optional<int> before = {};  ///< Index in the earlier plan; absent if the route is new.
  std::optional<int> after = {};   ///< Index in the later plan; absent if the route is gone.
};

/// Routes are matched by their customers. Gives those that changed, then those gone, then the new ones.
std::vector<RouteChange> route_changes(const Plan& before, const Plan& after);

struct NamedPlan {
  std::string name;
  Plan plan;
};

/// A given plan, or what a method made of the instance.
struct Contender {
  std::string name = {};
  std::optional<Evaluation> evaluation = {};
  std::string message = {};             ///< Why there is no plan, or which constraints it breaks.
  std::optional<Outcome> outcome = {};  ///< For a method that found a plan.
  std::optional<double> seconds = {};
  std::vector<RouteChange> changes = {};  ///< From the baseline.

  [[nodiscard]] bool feasible() const { return evaluation && evaluation->feasible(); }
};

struct Comparison {
  std::vector<Contender> contenders = {};
  std::optional<int> baseline = {};  ///< The first contender that has a plan.
  std::optional<int> cheapest = {};  ///< Among the feasible plans.

  /// Only if there is a baseline.
  [[nodiscard]] const Evaluation& baseline_evaluation() const {
    return contenders[baseline.value()].evaluation.value();
  }
};

/// Prices the plans, then runs the methods with `options`, one after another so that their times compare.
/// A method that refuses the instance or finds no plan is part of the result.
Comparison compare(const Instance& instance, const std::vector<NamedPlan>& plans,
                   const std::vector<Method>& methods, const SolveOptions& options);

}  // namespace milkrun
