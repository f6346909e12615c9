#include "input/text/marker_value.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace milkrun::input {

bool is_marker_value(double value) {
  constexpr double unmeasurable = 1e15;
  constexpr double least_marker = 99;
  constexpr std::array<double, 10> largest_integers{32767,    32768,      65534,      65535,      65536,
                                                    16777215, 2147483647, 2147483648, 4294967294, 4294967295};
  value = std::abs(value);
  if (value >= unmeasurable) return true;
  if (value < least_marker) return false;
  return std::ranges::any_of(std::array{1.0, 10.0, 100.0, 1000.0}, [&](double shift) {
    const double digits = std::round(value * shift);
    if (std::abs(digits - value * shift) > 1e-3) return false;
    return std::ranges::find(largest_integers, digits) != largest_integers.end() ||
           std::pow(10, std::round(std::log10(digits))) == digits + 1;
  });
}

}  // namespace milkrun::input
