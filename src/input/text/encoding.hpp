#pragma once

#include <string>
#include <string_view>

#include "input/findings.hpp"

namespace milkrun::input {

/// The text of a file as UTF-8, with "\n" for every line end and without a byte-order mark.
/// The encoding is the one that the file marks, else the one `named`, else UTF-8 or UTF-16 where the
/// bytes are that, else Windows-1252 with a warning. Throws an InputError if the bytes are not text.
std::string decode(std::string bytes, const std::string& file, Findings& findings,
                   std::string_view named = "");

/// The offset of the first byte that is not valid UTF-8, or npos.
std::size_t find_invalid_utf8(std::string_view bytes);

}  // namespace milkrun::input
