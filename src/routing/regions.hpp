#pragma once

#include <vector>

#include "routing/solution.hpp"
#include "support/random.hpp"

namespace milkrun::routing {

/// Splits tours into `count` groups of nearby ones, with about as many customers each, along random cuts.
/// A group may be empty if tours are few. Needs distances only, not coordinates.
std::vector<std::vector<PricedRoute>> split_into_regions(const Network& network,
                                                         std::vector<PricedRoute> routes, int count,
                                                         Random& random);

}  // namespace milkrun::routing
