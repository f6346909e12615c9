#pragma once

#include <algorithm>

namespace milkrun::routing {

/// The price of breaking a limit, like a Lagrange multiplier: it rises while a chain is over the limit, and
/// falls while it is within it. A chain can thus pass through an excess, which a penalty that outweighs any
/// saving would forbid.
struct AdaptivePenalty {
  double rise;
  double fall;
  double price = 0;

  /// Call it once for each batch of steps.
  double update(bool exceeded, double least, double most) {
    return price = std::min(std::max(price * (exceeded ? rise : fall), least), most);
  }
};

}  // namespace milkrun::routing
