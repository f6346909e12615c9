#pragma once

#include <vector>

#include "milkrun/evaluate.hpp"
#include "model/random_sum.hpp"

namespace milkrun {

/// For correlated demand. `loads` are the sums of each period's routes, as if those were independent.
///
/// Sets each period's `load_sd` to the real one. Then widens `loads` for the plant's MDP, which takes periods
/// to be independent: over the time in which its store evens things out, they must vary as much as the real
/// loads do.
void add_covariance(const Instance& instance, Evaluation& evaluation, std::vector<RandomSum>& loads);

}  // namespace milkrun
