#pragma once

#include <string>
#include <string_view>

namespace milkrun {

/// The text with whatever could steer a terminal spelled out as "\x1b" or "\u202e": control
/// characters, changes of writing direction and bytes that are not UTF-8. Line feeds are kept.
std::string printable(std::string_view text);

/// As `printable`, and a line feed becomes a space: for a name or a table cell.
std::string printable_line(std::string_view text);

/// The columns that printable UTF-8 text takes: 2 for a wide character, 0 for a combining one.
int display_width(std::string_view text);

/// At most `width` columns, ending in "..." if some had to go.
std::string shortened(std::string_view text, int width);

/// A paragraph broken at spaces into lines of `width` columns, each ending in a line feed. The first
/// line starts with `lead` and the others are indented as far.
std::string wrapped(std::string_view text, std::string_view lead = "", int width = 100);

}  // namespace milkrun
