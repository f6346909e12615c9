#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "milkrun/sweep.hpp"

// A sweep's points as JSON and back, exactly: for the result, the checkpoint and the journey from a worker.
namespace milkrun {

std::string_view status_name(PointStatus status);

nlohmann::ordered_json to_json(const InstanceData& data, const std::vector<SweepAxis>& axes,
                               const SweepPoint& point);

/// Throws if the JSON is not what `to_json` wrote.
SweepPoint point_from_json(const InstanceData& data, const std::vector<SweepAxis>& axes,
                           const nlohmann::ordered_json& json);

}  // namespace milkrun
