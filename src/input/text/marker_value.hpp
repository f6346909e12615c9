#pragma once

namespace milkrun::input {

/// Whether a number is one that programs write where they have none: all nines, the largest value of an
/// integer type, either with a shifted decimal point, or one too large to be measured. The sign is ignored.
bool is_marker_value(double value);

}  // namespace milkrun::input
