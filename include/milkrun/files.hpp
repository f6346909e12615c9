#pragma once

#include <filesystem>
#include <vector>

#include "milkrun/errors.hpp"
#include "milkrun/evaluate.hpp"
#include "milkrun/instance.hpp"
#include "milkrun/plan.hpp"
#include "milkrun/solve.hpp"

namespace milkrun {

/// Reads an instance (JSON, or CVRPLIB's .vrp) and the files that it names, or throws an InputError.
/// What is suspect but usable is appended to `warnings`.
Instance read_instance(const std::filesystem::path& file, std::vector<Problem>* warnings = nullptr);

/// Reads the routes of a plan file. Whatever else the file holds is derived again by `evaluate`.
Plan read_plan(const std::filesystem::path& file, const Instance& instance);

/// Writes a priced plan as the JSON of docs/results.md, which `read_plan` reads back. The file is replaced
/// in one step: after an OutputError any earlier one is untouched. Equal results give equal bytes.
void write_plan(const std::filesystem::path& file, const Instance& instance, const Evaluation& evaluation);
void write_plan(const std::filesystem::path& file, const Instance& instance, const Solution& solution);

}  // namespace milkrun
