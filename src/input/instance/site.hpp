#pragma once

#include <optional>

#include "input/instance/context.hpp"

namespace milkrun::input {

/// Reads x and y, or lat and lon, from a site's object.
std::optional<Location> read_location(const Field& site, Context& context);

/// The site's field with its id, if it has one, in every message.
Field named_site(const Field& site);

/// A list of the earliest and the latest minute.
std::optional<TimeWindow> read_window(const Field& field);

}  // namespace milkrun::input
