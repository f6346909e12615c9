#pragma once

#include <cstddef>

#include "mip/bound/completions.hpp"
#include "mip/bound/duals.hpp"

namespace milkrun {

/// Hands the repair every route of a class that may undercut the duals. Paths grow a stop at a time; of
/// those with the same customers and the same end only the shortest goes on, and none whose completion
/// bound is not negative. No triangle inequality is assumed.
///
/// Keeps at most `beam` paths of each length. Returns whether it left nothing out.
bool search_paths(const Instance& instance, const RouteClass& routes, const LegNetwork& network,
                  std::size_t beam, DualRepair& repair, Budget& budget);

}  // namespace milkrun
