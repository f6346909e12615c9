#pragma once

#include <span>

#include "routing/annealer.hpp"
#include "routing/route_chain.hpp"

namespace milkrun {

struct RegionAnnealing {
  routing::Cooling cooling;  ///< Its steps are those of all chains together.
  bool collects;             ///< Whether the chains fill their pools.
  int threads;
};

/// Anneals the routes on their own cost, and returns the best that it met. A step's work grows with the
/// customers that it sees. A large case is therefore annealed a region at a time, and the regions are drawn
/// afresh every few steps. Several chains each take a region at once; the result does not depend on the
/// threads.
routing::Routing anneal_by_regions(std::span<routing::RouteChain> chains, routing::Routing start,
                                   const RegionAnnealing& annealing, const Deadline& reporter);

}  // namespace milkrun
