#pragma once

#include <functional>
#include <string>

#include "input/table/table.hpp"

namespace milkrun::input {

/// The table in the bytes of a CSV, TSV, xlsx, GeoJSON, KML or KMZ file, told apart by content. Of a workbook
/// it is the sheet that the options name, else the first visible one that `suits`. Throws an InputError.
Table open_table(std::string bytes, const std::string& file, const TableOptions& options,
                 const std::function<bool(const Table&)>& suits, Findings& findings);

}  // namespace milkrun::input
