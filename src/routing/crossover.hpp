#pragma once

#include <optional>
#include <vector>

#include "routing/solution.hpp"
#include "support/random.hpp"

namespace milkrun::routing {

/// A solution that has taken over some routes of another, and is yet to be mended around them.
struct Graft {
  std::vector<PricedRoute> kept;  ///< Far from the change.
  std::vector<PricedRoute>
      open;  ///< The new routes and those around them. Any that lost stops have no price.
  std::vector<int> unserved;
};

/// Gives the `host` a few neighbouring routes of the `donor`, in place of those that share most stops with
/// them. This is the selective route exchange of Nagata and Kobayashi (2010). Nothing if the two have the
/// same routes.
std::optional<Graft> graft(const Network& network, const Routing& host, const Routing& donor, Random& random);

}  // namespace milkrun::routing
