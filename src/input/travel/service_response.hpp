#pragma once

#include "input/travel/matrix_file.hpp"

namespace milkrun::input {

/// Reads the saved response of OSRM's table service, Valhalla's matrix or openrouteservice's matrix, or
/// a bare matrix in JSON. Where a response tells its locations, they are checked against the sites.
MatrixFile read_service_response(const Field& root, const MatrixOptions& options, const InstanceData& data);

}  // namespace milkrun::input
