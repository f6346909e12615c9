#pragma once

#include <optional>
#include <vector>

#include "input/travel/matrix_file.hpp"

namespace milkrun::input {

/// Where a service put a site.
struct RoadPoint {
  std::optional<Location> at = {};      ///< Empty if it found no road.
  std::optional<double> moved_km = {};  ///< From the coordinates that it was sent, if it says so.
};

/// One reply of a routing service, for all sites or a block of them.
struct ServiceReply {
  MatrixFile file = {};
  std::vector<RoadPoint> sources = {};  ///< Empty if it does not tell.
  std::vector<RoadPoint> targets = {};
  std::size_t estimated_pairs = 0;  ///< From the straight line.
  bool is_bare = false;             ///< Only rows of numbers.
};

/// That of OSRM, Valhalla, openrouteservice, GraphHopper or Google, or a bare matrix of the `measure`. Throws
/// an InputError with the service's own words if it is an error.
ServiceReply read_service_reply(const Field& root, Measure measure);

/// Whether a JSON list holds whole replies, and is not itself one.
bool lists_replies(const Field& root);

}  // namespace milkrun::input
