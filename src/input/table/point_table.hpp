#pragma once

#include <string>
#include <string_view>

#include "input/table/table.hpp"

// The points of a map's file as a table: a row for each, with lat, lon and a column for each property. Other
// shapes are skipped with a warning. Both throw an InputError.
namespace milkrun::input {

Table geojson_table(std::string_view text, const std::string& file, Findings& findings);
Table kml_table(std::string_view text, const std::string& file, Findings& findings);

}  // namespace milkrun::input
