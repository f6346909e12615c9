#pragma once

#include "input/travel/matrix_file.hpp"

namespace milkrun::input {

/// Reads the saved replies of a routing service, or a bare matrix in JSON. Where they tell their locations,
/// those are checked against the sites.
MatrixFile read_service_response(std::string_view text, const std::string& name, const MatrixOptions& options,
                                 const InstanceData& data, Findings& findings);

}  // namespace milkrun::input
