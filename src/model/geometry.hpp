#pragma once

#include <optional>

#include "milkrun/instance.hpp"

namespace milkrun {

/// Where a site is (0 is the producer, customer i is i + 1), if that is known.
const std::optional<Location>& site_location(const InstanceData& data, int site);
const std::string& site_id(const InstanceData& data, int site);

bool has_time_windows(const InstanceData& data);
/// Without one of its own, the plant still sends no trip before the period has begun.
inline TimeWindow plant_window(const InstanceData& data) {
  return data.producer.window.value_or(TimeWindow{0, std::numeric_limits<double>::infinity()});
}

/// Great-circle km if `geographic`, else Euclidean distance. No detour factor.
double straight_distance(Location from, Location to, bool geographic);

}  // namespace milkrun
