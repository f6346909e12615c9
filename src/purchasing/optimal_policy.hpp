#pragma once

#include <span>

#include "milkrun/purchasing.hpp"
#include "model/plant.hpp"
#include "model/random_sum.hpp"

namespace milkrun {

/// The optimal policy and its long-run figures on the fine grid, given each period's total load. If
/// those differ by month, they are listed for each month in turn.
Purchasing optimise_purchasing(const Plant& plant, std::span<const RandomSum> loads);

/// Only its cost, which is quicker.
double purchasing_cost(const Plant& plant, std::span<const RandomSum> loads);

/// Whether every plan is priced on the same grid. Otherwise it is refined to suit the policy.
bool has_fixed_grid(const Plant& plant);

struct CostRange {
  double lower = 0;
  double upper = 0;
};

/// Proven bounds on that cost. They close in until they meet, or the lower one reaches `cutoff`.
CostRange bound_purchasing_cost(const Plant& plant, std::span<const RandomSum> loads, double cutoff);

}  // namespace milkrun
