#pragma once

#include <string>

namespace milkrun {

/// The scheme, host and port of a pattern for the addresses of map tiles. Throws an InputError at `place`
/// unless it is an http or https address with {z}, {x} and {y} after the host.
std::string tile_origin(const std::string& pattern, const std::string& place = "tiles");

}  // namespace milkrun
