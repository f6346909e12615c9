#pragma once

#include "search/cyclic_problem.hpp"
#include "search/settings.hpp"
#include "support/deadline.hpp"

namespace milkrun {

struct RoutingResult {
  Tours tours;
  double cost = 0;         ///< Transport, holding and emergency, and any penalties.
  double temperature = 0;  ///< A rise in cost that is large among good plans of this instance.
};

/// Anneals the routes on their own cost, with no regard for purchasing. `start` may serve any of the
/// customers. Without a time limit the work, and so the result, depends on the instance and seed alone.
RoutingResult search_routes(const CyclicProblem& problem, const Tours& start, const SearchSettings& settings,
                            const Deadline& deadline);

}  // namespace milkrun
