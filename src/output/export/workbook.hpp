#pragma once

#include <string>
#include <vector>

#include "output/data_table.hpp"

namespace milkrun {

/// The bytes of an xlsx file with a sheet for each table. Text is stored as text, never as a formula.
std::string to_xlsx(const std::vector<DataTable>& tables);

}  // namespace milkrun
