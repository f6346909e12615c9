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

}  // namespace milkrun
