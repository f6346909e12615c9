#pragma once

#include <vector>

#include "search/cyclic_problem.hpp"
#include "search/elite_set.hpp"
#include "search/settings.hpp"
#include "support/deadline.hpp"

namespace milkrun {

enum class Rounds { two, until_deadline };

enum class Goal { tactical, total };

/// Anneals routes and schedules together, from each of `starts`. `temperature` is that of the routing
/// stage. Without a time limit the work, and so the result, depends on the arguments alone.
EliteSet search_jointly(const CyclicProblem& problem, Goal goal, const std::vector<Plan>& starts,
                        double temperature, const SearchSettings& settings, Rounds rounds,
                        const Deadline& deadline);

}  // namespace milkrun
