#include "input/travel/no_road_markers.hpp"

#include <algorithm>
#include <cmath>

#include "input/text/marker_value.hpp"

namespace milkrun::input {

std::optional<double> least_no_road_marker(const Matrix& matrix) {
  constexpr double least_marker = 9999;
  constexpr double beyond_any_road = 1e9;  // Even in metres.
  constexpr double margin = 10;            // Over the longest real entry.
  const auto may_be_marker = [](double entry) {
    return entry >= least_marker &&
           (entry >= beyond_any_road || is_marker_value(entry) || is_marker_value(entry - 1));
  };
  double longest_real = 0;
  double next_longest = 0;
  std::vector<double> markers;
  for (const std::vector<double>& row : matrix) {
    for (const double entry : row) {
      if (entry == no_road || entry <= next_longest || entry == longest_real) continue;
      if (!may_be_marker(entry)) {
        next_longest = std::min(entry, longest_real);
        longest_real = std::max(entry, longest_real);
      } else if (markers.empty() || markers.back() != entry) {
        markers.push_back(entry);
      }
    }
  }
  // A marker that was converted to another unit has lost its digits, but still stands alone.
  constexpr double least_converted = 1e6;
  if (next_longest > 0 && longest_real >= std::max(least_converted, 2 * margin * next_longest))
    return longest_real;
  std::erase_if(markers, [&](double marker) { return longest_real == 0 || marker < margin * longest_real; });
  return markers.empty() ? std::nullopt : std::optional(std::ranges::min(markers));
}

}  // namespace milkrun::input
