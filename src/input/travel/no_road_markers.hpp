#pragma once

#include <optional>

#include "milkrun/instance.hpp"

namespace milkrun::input {

/// The least entry of a matrix that stands for "no road" and is no distance or time: a program's marker, such
/// as 2147483647 or 99999, or a power of ten, far above all the real entries. Every larger entry is one too.
std::optional<double> least_no_road_marker(const Matrix& matrix);

}  // namespace milkrun::input
