#pragma once

#include <vector>

#include "routing/solution.hpp"
#include "support/random.hpp"

namespace milkrun::routing {

using Routes = std::vector<PricedRoute>;

/// Splits tours into `count` groups of nearby ones, with about as many customers each, along random cuts.
/// A group may be empty if tours are few. Needs distances only, not coordinates.
std::vector<Routes> split_into_regions(const Network& network, Routes routes, int count, Random& random);
Routes joined(std::vector<Routes> parts);

/// What those routes leave of the fleet.
Fleet fleet_beside(const Network& network, std::span<const Routes> parts);
/// With the network's penalty for each broken limit.
double cost_of(const Network& network, const Routes& routes);

}  // namespace milkrun::routing
