#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "milkrun/instance.hpp"
#include "milkrun/plan.hpp"

namespace milkrun {

/// As `read_instance`, for JSON text. The files that it names are relative to `base_folder`.
Instance parse_instance(std::string_view json, const std::filesystem::path& base_folder = {},
                        std::vector<Problem>* warnings = nullptr);

/// As `read_plan`, for JSON text.
Plan parse_plan(std::string_view json, const Instance& instance);

/// An instance file that names no other file, and reads back as the same data.
std::string instance_to_json(const Instance& instance);

}  // namespace milkrun
