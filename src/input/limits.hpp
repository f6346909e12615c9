#pragma once

#include <cstddef>

namespace milkrun::limits {

// docs/formats.md states these to users, beside those of model/limits.hpp.
inline constexpr std::size_t file_megabytes = 256;  // Also of one unpacked part of a workbook.
inline constexpr std::size_t file_bytes = file_megabytes << 20U;
inline constexpr std::size_t json_depth = 64;
inline constexpr std::size_t json_values = 52'000'000;    // Two matrices of the largest instance.
inline constexpr std::size_t empirical_values = 100'000;  // Of one distribution.
inline constexpr std::size_t problems = 500;              // Reading stops after this many.

}  // namespace milkrun::limits
