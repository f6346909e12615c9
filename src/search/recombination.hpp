#pragma once

#include "routing/route_pool.hpp"
#include "support/deadline.hpp"

namespace milkrun {

/// The cheapest tours that Cbc finds for the solution's customers, among its own routes and the pool's.
routing::Tours recombined_tours(const routing::RoutePool& pool, const routing::Solution& solution,
                                int node_limit, const Deadline& deadline);

}  // namespace milkrun
