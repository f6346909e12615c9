#pragma once

#include <map>
#include <nlohmann/json_fwd.hpp>
#include <string>

namespace milkrun::app {

/// A table's `headings`, its `rows` with their lines in the file, and the `roles` that its columns would have
/// as a list of customers. `columns` and `sheet` are as in an instance. A long table is cut short.
nlohmann::ordered_json table_preview(const std::string& file,
                                     const std::map<std::string, std::string>& columns,
                                     const std::string& sheet);

}  // namespace milkrun::app
