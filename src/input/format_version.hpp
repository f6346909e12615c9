#pragma once

#include "input/json/field.hpp"

namespace milkrun::input {

inline constexpr int format_version = 1;

/// Throws an InputError for a file of a newer format, whose other fields cannot be judged.
void require_known_version(const Field& root);

}  // namespace milkrun::input
