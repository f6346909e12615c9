#pragma once

#include <span>

#include "milkrun/instance.hpp"
#include "milkrun/purchasing.hpp"
#include "model/random_sum.hpp"

namespace milkrun {

/// The optimal policy and its long-run figures on the fine grid, given each period's total load.
Purchasing optimise_purchasing(const Instance& instance, std::span<const RandomSum> loads);

/// Only its cost, which is quicker.
double purchasing_cost(const Instance& instance, std::span<const RandomSum> loads);

/// Whether every plan is priced on the same grid. Otherwise it is refined to suit the policy.
bool has_fixed_grid(const Instance& instance);

struct CostRange {
  double lower = 0;
  double upper = 0;
};

/// Proven bounds on that cost. They close in until they meet, or the lower one reaches `cutoff`.
CostRange bound_purchasing_cost(const Instance& instance, std::span<const RandomSum> loads, double cutoff);

}  // namespace milkrun
