#include "input/format_version.hpp"

#include <fmt/core.h>

namespace milkrun::input {

void require_known_version(const Field& root) {
  const Field field = root["format_version"];
  const int version = field.integer().value_or(format_version);
  if (version < 1) field.reject(fmt::format("{}, or leave it out", format_version));
  if (version <= format_version) return;
  throw InputError({field.place().problem(fmt::format(
      "is {}, but this Milkrun reads format version {}; install a newer Milkrun", version, format_version))});
}

}  // namespace milkrun::input
