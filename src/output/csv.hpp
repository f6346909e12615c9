#pragma once

#include <string>

#include "output/data_table.hpp"

namespace milkrun {

/// Commas, decimal points and UTF-8 in every locale; numbers read back exactly. Text that a spreadsheet
/// would run as a formula gets an apostrophe in front.
std::string to_csv(const DataTable& table);

}  // namespace milkrun
