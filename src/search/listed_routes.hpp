#pragma once

#include <optional>

#include "search/cyclic_problem.hpp"
#include "search/settings.hpp"
#include "support/deadline.hpp"

namespace milkrun {

/// Where few sets of customers can share a vehicle, the cheapest partition that Cbc finds among them all.
/// That is quicker than annealing, and it finds tight packings that annealing misses.
std::optional<Tours> cheapest_listed_routes(const CyclicProblem& problem, const SearchSettings& settings,
                                            const Deadline& deadline);

}  // namespace milkrun
