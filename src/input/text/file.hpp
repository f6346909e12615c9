#pragma once

#include <filesystem>
#include <string>

namespace milkrun::input {

/// The whole of a file or a pipe. Throws an InputError if it cannot be read or is past the size limit.
std::string read_bytes(const std::filesystem::path& file);

}  // namespace milkrun::input
