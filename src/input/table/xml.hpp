#pragma once

#include <pugixml.hpp>
#include <string_view>

namespace milkrun::input {

/// Writers are free to choose namespace prefixes.
inline std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

inline pugi::xml_node xml_child(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node node) { return local_name(node.name()) == name; });
}

}  // namespace milkrun::input
