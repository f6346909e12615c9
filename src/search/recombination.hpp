#pragma once

#include "routing/route_pool.hpp"
#include "support/deadline.hpp"

namespace milkrun {

/// The cheapest routes that Cbc finds for the customers of the given ones, among those and the pool's.
std::vector<routing::PricedRoute> recombined_routes(const routing::RoutePool& pool,
                                                    std::span<const routing::PricedRoute> given,
                                                    int node_limit, const Deadline& deadline);

}  // namespace milkrun
