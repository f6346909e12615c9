#pragma once

#include <algorithm>
#include <functional>

#include "support/random.hpp"

namespace milkrun::routing {

/// One of the items, each with a chance in proportion to its `odds`.
template <class Items, class Odds>
const auto& draw_by_odds(const Items& items, Odds odds, Random& random) {
  double total = 0;
  for (const auto& item : items) total += std::invoke(odds, item);
  double draw = total * random.uniform();
  return *std::find_if(items.begin(), items.end() - 1,
                       [&](const auto& item) { return (draw -= std::invoke(odds, item)) < 0; });
}

}  // namespace milkrun::routing
