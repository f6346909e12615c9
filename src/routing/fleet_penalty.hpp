#pragma once

#include <algorithm>

#include "routing/network.hpp"

namespace milkrun::routing {

/// The price of a trip beyond the fleet, like a Lagrange multiplier: it rises while a chain is over the
/// limits, and falls while it is within them. A chain can thus pass through an excess to hand a trip from one
/// route to another, which a penalty that outweighs any saving would forbid.
class FleetPenalty {
 public:
  explicit FleetPenalty(const Network& network) : network_(&network) {}

  /// Call it once for each batch of steps.
  double update(bool exceeded, double temperature) {
    const Tuning& tuning = network_->tuning();
    if (penalty_ == 0) penalty_ = tuning.first_fleet_penalty * temperature;
    penalty_ *= exceeded ? tuning.fleet_penalty_rise : tuning.fleet_penalty_fall;
    return penalty_ = std::min(std::max(penalty_, temperature), network_->penalty());
  }

 private:
  const Network* network_;
  double penalty_ = 0;
};

}  // namespace milkrun::routing
