#pragma once

#include <string>

#include "milkrun/evaluate.hpp"
#include "milkrun/instance.hpp"

namespace milkrun {

/// The routes and sites of a geographic instance as an RFC 7946 FeatureCollection.
std::string to_geojson(const Instance& instance, const Evaluation& evaluation);

}  // namespace milkrun
