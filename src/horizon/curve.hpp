#pragma once

#include <algorithm>
#include <limits>
#include <vector>

namespace milkrun::horizon {

/// Quantities that differ by less are the same.
inline constexpr double least_quantity = 1e-7;

/// A price for each unit by which a quantity lies below a mark, and another for each unit above it.
struct Hinge {
  double at = 0;
  double below = 0;
  double above = 0;
  bool aim = true;  ///< Whether a delivery may be sized to end here. A mark of last resort need not be tried.
};

/// What a small change costs per unit, and how far that price holds.
struct Margin {
  double price = 0;
  double room = std::numeric_limits<double>::infinity();

  Margin& operator+=(const Margin& other) {
    price += other.price;
    room = std::min(room, other.room);
    return *this;
  }
};

/// A convex, piecewise linear cost of a quantity.
struct Curve {
  double slope = 0;
  std::vector<Hinge> hinges = {};

  [[nodiscard]] double at(double quantity) const {
    double cost = slope * quantity;
    for (const Hinge& hinge : hinges)
      cost += std::max(hinge.below * (hinge.at - quantity), hinge.above * (quantity - hinge.at));
    return cost;
  }

  [[nodiscard]] Margin rise(double quantity) const {
    Margin margin{slope};
    for (const Hinge& hinge : hinges)
      margin += quantity < hinge.at - least_quantity ? Margin{-hinge.below, hinge.at - quantity}
                                                     : Margin{hinge.above};
    return margin;
  }

  [[nodiscard]] Margin fall(double quantity) const {
    Margin margin{-slope};
    for (const Hinge& hinge : hinges)
      margin += quantity > hinge.at + least_quantity ? Margin{-hinge.above, quantity - hinge.at}
                                                     : Margin{hinge.below};
    return margin;
  }
};

}  // namespace milkrun::horizon
