#pragma once

#include "milkrun/purchasing.hpp"
#include "purchasing/extrapolation.hpp"
#include "purchasing/process.hpp"

namespace milkrun::purchasing {

/// A policy's costs, quantities and stock, from its stationary distribution. Where the chain splits, it is
/// the distribution reached from an empty store. `policy` and `unconverged_gap` are left to the caller.
Purchasing long_run_figures(const Process& process, const Policy& policy, Extrapolation& coarse);

}  // namespace milkrun::purchasing
