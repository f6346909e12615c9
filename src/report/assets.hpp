#pragma once

#include <span>
#include <string_view>

namespace milkrun {

struct Asset {
  std::string_view name;  ///< Its path below the folder that it was embedded from.
  std::string_view text;
};

/// The template, style and script files, as the build embeds them, in the order in which a page needs them.
std::span<const Asset> embedded_assets();

}  // namespace milkrun
