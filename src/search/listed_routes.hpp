#pragma once

#include <vector>

#include "search/cyclic_problem.hpp"
#include "search/settings.hpp"
#include "support/deadline.hpp"

namespace milkrun {

/// Where few sets of customers can share a vehicle, the cheapest partition that Cbc finds among them all.
/// That is quicker than annealing, and it finds tight packings that annealing misses. A second partition
/// leans to routes that run often, whose loads are level by themselves. Empty where the sets are many.
std::vector<Tours> cheapest_listed_routes(const CyclicProblem& problem, const SearchSettings& settings,
                                          const Deadline& deadline);

}  // namespace milkrun
