#pragma once

#include <cstdint>

#include "delivery/cluster.hpp"

namespace milkrun {

/// What every stage of the search is told.
struct SearchSettings {
  std::uint64_t seed = 1;
  int threads = 0;
  Precision precision = Precision::quick;
};

}  // namespace milkrun
