#pragma once

#include <filesystem>
#include <vector>

#include "milkrun/errors.hpp"
#include "milkrun/instance.hpp"
#include "milkrun/plan.hpp"

namespace milkrun {

/// Reads an instance (JSON, or CVRPLIB's .vrp) and the files that it names, or throws an InputError.
/// What is suspect but usable is appended to `warnings`.
Instance read_instance(const std::filesystem::path& file, std::vector<Problem>* warnings = nullptr);

/// Reads the routes of a plan file. Whatever else the file holds is derived again by `evaluate`.
Plan read_plan(const std::filesystem::path& file, const Instance& instance);

}  // namespace milkrun
