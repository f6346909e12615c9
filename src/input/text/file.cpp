#include "input/text/file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "input/limits.hpp"
#include "input/text/words.hpp"
#include "milkrun/errors.hpp"

namespace milkrun::input {
namespace {

[[noreturn]] void refuse_unreadable(const std::filesystem::path& file, int code) {
  std::string message =
      fmt::format("cannot be read ({}); check the path", std::generic_category().message(code));
  if (code == ENOENT) message = "no such file; check the path";
  if (code == EISDIR) message = "is a folder; name a file in it";
  throw InputError(file.string(), "", message);
}

[[noreturn]] void refuse_size(const std::filesystem::path& file) {
  throw InputError(file.string(), "",
                   fmt::format("is larger than the limit of {} MB for a file; leave out what is not needed",
                               limits::file_megabytes));
}

/// Empty while there is no limit.
std::filesystem::path& reach() {
  static std::filesystem::path folder;
  return folder;
}

}  // namespace

void confine_reading_to(const std::filesystem::path& folder) { reach() = std::filesystem::canonical(folder); }

bool is_within_reach(const std::filesystem::path& file) {
  if (reach().empty()) return true;
  std::error_code error;
  const std::filesystem::path real =
      std::filesystem::weakly_canonical(std::filesystem::absolute(file, error), error);
  // A link that is left leads to nothing yet, and so may lead anywhere.
  std::error_code missing;
  return !error && !std::filesystem::is_symlink(real, missing) &&
         std::mismatch(reach().begin(), reach().end(), real.begin(), real.end()).first == reach().end();
}

void require_within_reach(const std::filesystem::path& file) {
  if (!is_within_reach(file))
    throw InputError(file.string(), "",
                     "leads out of the workbench's folder; copy the file itself into the folder");
}

std::string read_bytes(const std::filesystem::path& file) {
  require_within_reach(file);
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream(std::fopen(file.c_str(), "rb"), std::fclose);
  if (!stream) refuse_unreadable(file, errno);
  std::string bytes;
  std::error_code no_size;  // A pipe has none.
  if (const auto size = std::filesystem::file_size(file, no_size); !no_size) {
    if (size > limits::file_bytes) refuse_size(file);
    bytes.reserve(size);
  }
  std::array<char, 65536> block{};
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), stream.get())) {
    if (bytes.size() + count > limits::file_bytes) refuse_size(file);
    bytes.append(block.data(), count);
  }
  if (std::ferror(stream.get()) != 0) refuse_unreadable(file, errno);
  return bytes;
}

std::string extension_of(const std::filesystem::path& file) { return folded(file.extension().string()); }

}  // namespace milkrun::input
