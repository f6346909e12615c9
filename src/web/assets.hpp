#pragma once

#include "report/assets.hpp"

namespace milkrun {

/// The page, its styles and its modules.
std::span<const Asset> workbench_assets();
/// The files of the examples that a user can start from.
std::span<const Asset> example_assets();

}  // namespace milkrun
