#pragma once

#include <filesystem>
#include <string_view>

namespace milkrun {

/// Replaces a file in one step, or throws an OutputError and leaves any earlier file as it was.
/// A symbolic link is followed and kept. A device, a pipe or standard output is written in place.
void write_file(const std::filesystem::path& file, std::string_view content);

/// Throws the OutputError that `write_file` would, as far as that can be known before long work.
void require_writable(const std::filesystem::path& file);

/// Whether two paths name the same file, be it one that does not exist yet.
bool same_file(const std::filesystem::path& first, const std::filesystem::path& second);

/// Whether writing to this path is writing to standard output, as with /dev/stdout.
bool is_standard_output(const std::filesystem::path& file);

/// Writes all of `content` to an open descriptor. Returns 0, or the `errno` of the failure.
[[nodiscard]] int write_all(int descriptor, std::string_view content);

}  // namespace milkrun
