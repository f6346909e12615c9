#pragma once

#include <charconv>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace milkrun {

/// A number for people: about four significant digits, whole numbers in full, no exponent in the
/// everyday range and no thousands separator. The same in every locale.
std::string readable(double value);

/// As `readable`, but rounded up: for a size that must be enough.
std::string readable_at_least(double value);

/// "a", "a and b", "a, b and c".
std::string listed(const std::vector<std::string>& items, std::string_view conjunction = "and");

/// As `listed`, but a long list ends in "and 12 more".
std::string some_of(const std::vector<std::string>& items, std::size_t shown = 8);

/// "1 route", "3 routes".
std::string counted(std::int64_t count, std::string_view noun);

/// The finite number that all of `text` spells, with a decimal point and nothing between thousands.
template <class Number = double>
std::optional<Number> parse_plain_number(std::string_view text) {
  Number value{};
  const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (failure != std::errc() || end != text.data() + text.size() || !std::isfinite(value)) return {};
  return value;
}

/// The candidate that `word` is most likely a misspelling of, if any is close.
std::optional<std::string> nearest_match(std::string_view word, const std::vector<std::string>& candidates);

}  // namespace milkrun
