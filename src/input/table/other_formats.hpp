#pragma once

#include <string>
#include <string_view>

#include "input/table/archive.hpp"

// Each throws an InputError that names the format, if it is one that is not read.
namespace milkrun::input {

void refuse_binary_format(std::string_view bytes, const std::string& file);
/// For a zip file that holds no xlsx workbook. It always throws.
[[noreturn]] void refuse_zip_format(const Archive& archive, const std::string& file);
/// For XML other than KML. It always throws.
[[noreturn]] void refuse_markup(std::string_view text, const std::string& file);

/// The start of a page or a message without its tags, in quotes, as a server's error is worth showing.
std::string quoted_reply(std::string_view text);

}  // namespace milkrun::input
