#pragma once

#include <filesystem>

#include "model/inventory_routing.hpp"

namespace milkrun::input {

/// A file of the inventory routing track of the 12th DIMACS challenge. Each site's id is its node number.
/// Throws an InputError.
InventoryRoutingCase read_dimacs(const std::filesystem::path& file);

}  // namespace milkrun::input
