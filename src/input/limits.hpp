#pragma once

#include <cstddef>

namespace milkrun::limits {

// docs/formats.md states these to users, beside those of model/limits.hpp.
inline constexpr std::size_t file_megabytes = 256;
inline constexpr std::size_t file_bytes = file_megabytes << 20U;
inline constexpr std::size_t json_depth = 64;
inline constexpr std::size_t json_values = 52'000'000;  // Two matrices of the largest instance.
inline constexpr std::size_t table_rows = 10'000'000;
inline constexpr std::size_t table_columns = 20'000;
inline constexpr std::size_t table_cells = 40'000'000;
inline constexpr std::size_t workbook_megabytes = 128;      // Unpacked, over all the parts that are read.
inline constexpr std::size_t workbook_markup = 16'000'000;  // Elements and attributes in one part.
inline constexpr int first_year = 1900;
inline constexpr int last_year = 2150;
inline constexpr std::size_t empirical_values = 100'000;  // Of one distribution.
inline constexpr std::size_t problems = 500;              // Reading stops after this many.

}  // namespace milkrun::limits
