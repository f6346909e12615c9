#pragma once

#include <vector>

#include "milkrun/instance.hpp"

namespace milkrun {

/// Whether the plant and every customer have coordinates.
bool every_site_located(const InstanceData& data);

/// Points in the plane, the plant's first, that lie about as far apart as the instance's distances say.
std::vector<Location> layout_from_distances(const Instance& instance);

}  // namespace milkrun
