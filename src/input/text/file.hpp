#pragma once

#include <filesystem>
#include <string>

namespace milkrun::input {

/// The whole of a file or a pipe. Throws an InputError if it cannot be read or is past the size limit.
std::string read_bytes(const std::filesystem::path& file);

/// In lower case, with its point: ".xlsx".
std::string extension_of(const std::filesystem::path& file);

}  // namespace milkrun::input
