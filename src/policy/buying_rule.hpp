#pragma once

#include "milkrun/instance.hpp"
#include "milkrun/purchasing.hpp"
#include "simulation/policy.hpp"

namespace milkrun::policy {

inline const BuyingRule& rule_for(const Instance& instance, const Purchasing& purchasing, int cycle,
                                  int period, int regime) {
  return purchasing
      .policy[(cycle * instance->periods + period) * instance->producer.supply.regimes.size() + regime];
}

/// The stock to trade to, by a rule that was made on a grid of `step`. A position between two grid points
/// trades if either does.
double follow_rule(const BuyingRule& rule, double step, double position);

}  // namespace milkrun::policy
