#pragma once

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

/// The candidate that `word` is most likely a misspelling of, if any is close.
std::optional<std::string> nearest_match(std::string_view word, const std::vector<std::string>& candidates);

}  // namespace milkrun
