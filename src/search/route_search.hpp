#pragma once

#include "search/cyclic_problem.hpp"
#include "search/settings.hpp"
#include "support/deadline.hpp"

namespace milkrun {

struct RoutingResult {
  /// Cheapest first, by transport, holding and emergency cost and any penalties. No two have the same cost.
  std::vector<routing::Routing> found;
  double temperature = 0;  ///< A rise in cost that is large among good plans of this instance.
};

/// Searches for routes on their own cost, with no regard for purchasing. `start` may serve any of the
/// customers. The work is `effort` times that of a default run, unless the deadline cuts it short. If it does
/// not, the result depends on the instance, the seed and the effort alone. With an effort of 0 it only
/// completes the start.
RoutingResult search_routes(const CyclicProblem& problem, const Tours& start, const SearchSettings& settings,
                            const Deadline& deadline, double effort = 1);

}  // namespace milkrun
