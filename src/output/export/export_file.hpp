#pragma once

#include <filesystem>
#include <string>

#include "milkrun/evaluate.hpp"
#include "milkrun/instance.hpp"

namespace milkrun {

struct ExportFile {
  std::string subject;  ///< "workbook", "map features", or the name of a table.
  std::string bytes;
};

/// What belongs in a file of this name: every table in .xlsx, routes and sites in .geojson, and in .csv the
/// table that the name ends with, or else the schedule. Any other name gets an InputError. Nothing is
/// written.
ExportFile export_file(const std::filesystem::path& file, const Instance& instance,
                       const Evaluation& evaluation);

}  // namespace milkrun
