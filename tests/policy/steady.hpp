#pragma once

#include "fixtures/toy.hpp"

namespace milkrun::fixtures {

/// The worked example's market, with no store and one customer who uses exactly 100 a day.
inline InstanceData steady() {
  InstanceData data = toy();
  data.producer.capacity = 0;
  data.producer.supply = Distribution::normal(100, 0);
  data.customers = {{"c1", Location{4, 0}, Distribution::normal(100, 0), 1200}};
  return data;
}

inline Plan daily_plan() { return {{{{0}, {0, 1, 2, 3, 4, 5, 6}}}}; }

}  // namespace milkrun::fixtures
