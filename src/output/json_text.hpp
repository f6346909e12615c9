#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>

namespace milkrun {

/// JSON laid out for reading and editing: indented, with each list of numbers or names and each small
/// record on one line. Numbers round-trip exactly; one that is not finite becomes null.
std::string json_text(const nlohmann::ordered_json& document);

}  // namespace milkrun
