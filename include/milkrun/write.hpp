#pragma once

#include <filesystem>

#include "milkrun/evaluate.hpp"
#include "milkrun/instance.hpp"
#include "milkrun/solve.hpp"

namespace milkrun {

/// Writes a priced plan as the JSON of docs/results.md, which `read_plan` reads back. The file is replaced
/// in one step: after an OutputError any earlier one is untouched. Equal results give equal bytes.
void write_plan(const std::filesystem::path& file, const Instance& instance, const Evaluation& evaluation);
void write_plan(const std::filesystem::path& file, const Instance& instance, const Solution& solution);

}  // namespace milkrun
