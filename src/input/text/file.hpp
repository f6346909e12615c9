#pragma once

#include <filesystem>
#include <string>

namespace milkrun::input {

/// The whole of a file or a pipe. Throws an InputError if it cannot be read or is past the size limit.
std::string read_bytes(const std::filesystem::path& file);

/// From now on, this process reads no data outside a folder, whatever link or path leads there. Call it
/// before any thread reads.
void confine_reading_to(const std::filesystem::path& folder);
/// Whether that allows a path, which need not exist. The second throws an InputError if not.
bool is_within_reach(const std::filesystem::path& file);
void require_within_reach(const std::filesystem::path& file);

/// In lower case, with its point: ".xlsx".
std::string extension_of(const std::filesystem::path& file);

}  // namespace milkrun::input
