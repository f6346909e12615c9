#pragma once

#include "horizon/chain.hpp"

namespace milkrun::horizon {

struct Effort {
  double steps = 0;  ///< For each customer and day. A time limit takes their place.
  std::uint64_t seed = 1;
  int threads = 1;
};

/// Searches from nothing, and from `start`. Without a time limit the result does not depend on the threads.
Planned plan_days(const Problem& problem, const Itinerary& start, const Effort& effort,
                  const Deadline& deadline, const Tuning& tuning = {});

/// A short search near a plan that was good until lately.
Planned revise_days(const Problem& problem, const Itinerary& start, const Effort& effort,
                    const Tuning& tuning = {});

}  // namespace milkrun::horizon
