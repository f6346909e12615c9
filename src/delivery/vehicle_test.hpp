#pragma once

#include "milkrun/instance.hpp"

// The vehicle test: a delivery passes if `load_ahead` + `load_behind` fits on the vehicle.
//
// The first part belongs to the gap until the next delivery, and the second to the gap since the last. Each
// takes the tanks' level over its gap, and a function that gives their demand over it at the vehicle's
// service level. The function is called only if needed, since it may take a convolution. With a lower figure
// for the demand, the result is a lower bound.
namespace milkrun {

/// The real load brings the tanks up to the new level. The paper's test takes the coming demand in its place.
template <class Demand>
double load_ahead(VehicleTest test, double level, Demand demand) {
  return test == VehicleTest::paper ? demand() : level;
}

/// What the tanks still hold of the last delivery need not be carried. The paper's test ignores that.
template <class Demand>
double load_behind(VehicleTest test, double level, Demand demand) {
  return test == VehicleTest::paper ? 0 : demand() - level;
}

}  // namespace milkrun
