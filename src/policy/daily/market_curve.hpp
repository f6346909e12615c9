#pragma once

#include "horizon/curve.hpp"
#include "policy/flexible/market_view.hpp"

namespace milkrun::policy {

/// The market's side of today's load, as a convex curve up to `most`. It jumps where the plant runs short, so
/// the curve is made for the side of that jump on which the `least` load lies. `usual_load` spreads the jump.
horizon::Curve market_curve(MarketView& market, double least, double most, double usual_load, double holding);

}  // namespace milkrun::policy
