#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "milkrun/instance.hpp"

namespace milkrun::input {

inline bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

/// Without the blanks at either end, no-break and zero-width spaces included.
std::string_view trimmed(std::string_view text);

/// The trimmed pieces between any of the separators, without the empty ones.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);

/// The same for two spellings that differ only in letter case, blanks or Unicode composition.
std::string folded(std::string_view text);

/// The folded letters and digits alone, without accents: "stddev" for "Std. Dev.".
std::string keyword(std::string_view text);

/// The user's text for a message: in quotes, cut if long, and without control characters.
std::string in_quotes(std::string_view text, std::size_t longest = 80);

/// From an English name, or its first two or more letters.
std::optional<Weekday> parse_weekday(std::string_view text);

/// The position of a keyword among space-separated ones.
std::optional<int> rank_among(std::string_view word, std::string_view words);

}  // namespace milkrun::input
