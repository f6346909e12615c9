#include "output/tile_server.hpp"

#include <algorithm>

#include "milkrun/errors.hpp"

namespace milkrun {

std::string tile_origin(const std::string& pattern, const std::string& place) {
  const std::size_t host = pattern.starts_with("https://") ? 8 : pattern.starts_with("http://") ? 7 : 0;
  const std::size_t path = std::min(pattern.find('/', host), pattern.size());
  // The origin goes into the page's security policy, where any other mark could widen that.
  const bool plain_host =
      host > 0 && path > host &&
      pattern.find_first_not_of("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789.-:", host) ==
          path;
  const auto has = [&](const char* slot) { return pattern.find(slot, path) != std::string::npos; };
  if (plain_host && has("{z}") && has("{x}") && has("{y}")) return pattern.substr(0, path);
  throw InputError("", place,
                   "is not the address of map tiles. Give one host, and {z}, {x} and {y} after it, as "
                   "https://tiles.example.org/{z}/{x}/{y}.png.");
}

}  // namespace milkrun
