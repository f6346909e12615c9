#pragma once

#include <filesystem>
#include <optional>

#include "input/instance/context.hpp"
#include "input/table/table.hpp"

namespace milkrun::input {

/// Reads the keys of keys::table().
TableOptions read_table_options(const Field& field);

/// The file of a field that is a path, or an object with the key "file" among the `known` ones.
std::optional<std::filesystem::path> source_file(const Field& field, const Keys& known,
                                                 const Context& context);

}  // namespace milkrun::input
