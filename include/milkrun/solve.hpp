#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "milkrun/evaluate.hpp"
#include "milkrun/instance.hpp"
#include "milkrun/monitor.hpp"
#include "milkrun/plan.hpp"

namespace milkrun {

enum class Method {
  direct,        ///< A search on the true total cost.
  exact,         ///< Proves the joint optimum of a small case.
  step_by_step,  ///< The paper's: routes first, purchasing afterwards.
  line_search,   ///< The paper's: raises the penalties on uneven loads while that helps.
  grid_search,   ///< The paper's: tries a grid of penalties.
  penalty,       ///< The paper's MIP once, at `eta1` and `eta2`.
};

/// The command line's name of a method, such as "line-search", and the reverse (or an InputError).
std::string_view method_name(Method method);
Method parse_method(std::string_view name);

struct SolveOptions {
  Method method = Method::direct;
  /// Wall seconds for the whole call. Without it the direct search stops by itself, and the
  /// seed alone decides the plan.
  std::optional<double> time_limit = {};
  std::uint64_t seed = 1;
  int threads = 0;                 ///< 0 uses every core.
  std::optional<Plan> start = {};  ///< If it is feasible, the result is never dearer.
  double eta1 = 0;                 ///< η₁, on uneven load means. For `Method::penalty`.
  double eta2 = 0;                 ///< η₂, on uneven load variances.
  bool bound = true;               ///< Whether to try for `Solution::tactical_bound`.
  Monitor monitor = {};
};

enum class Outcome {
  finished,     ///< The method ran to its own end. That proves nothing about the total cost.
  optimal,      ///< No plan has a lower total cost: proven.
  time_limit,   ///< Stopped at the limit.
  interrupted,  ///< Stopped by `Monitor::should_stop`.
};

/// One solve of the paper's MIP.
struct VisitedPoint {
  double eta1 = 0;
  double eta2 = 0;
  Cost cost = {};                  ///< The true cost of the plan that it gave.
  bool optimal = false;            ///< Whether the MIP was solved to proven optimality.
  std::optional<double> gap = {};  ///< Otherwise its relative gap, if a bound was reached.
  double seconds = 0;
};

struct Solution {
  Evaluation evaluation = {};  ///< The plan and its price.
  Method method = Method::direct;
  Outcome outcome = Outcome::finished;
  double seconds = 0;
  /// No feasible plan has a lower transport + holding + emergency cost. Absent without a proof.
  std::optional<double> tactical_bound = {};
  /// The cost of planning routes first and purchasing afterwards, where the method found that plan too.
  std::optional<Cost> routes_first = {};
  std::vector<VisitedPoint> visited = {};  ///< The paper's methods only.
  /// Why the direct search has no `tactical_bound`, if it tried for one.
  std::string why_no_bound = {};
};

/// Finds a feasible plan, or throws an InfeasibleError. Throws an InputError if the method
/// cannot handle the instance.
Solution solve(const Instance& instance, const SolveOptions& options = {});

}  // namespace milkrun
