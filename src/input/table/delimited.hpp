#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "input/table/table.hpp"

namespace milkrun::input {

/// Splits decoded CSV or TSV into cells. The delimiter is the one given, else that of a "sep=" line,
/// else the one that makes most sense of the first rows. Throws an InputError for an unclosed quote.
Table parse_delimited(std::string_view text, const std::string& file, std::optional<char> delimiter = {});

}  // namespace milkrun::input
