#pragma once

#include <string>

#include "milkrun/evaluate.hpp"
#include "milkrun/instance.hpp"
#include "milkrun/simulate.hpp"
#include "milkrun/solve.hpp"
#include "policy/years.hpp"

// Results as text for a planner at a terminal.
namespace milkrun {

/// A brief summary cuts long lists short, and says so.
enum class Detail { brief, full };

std::string summary_text(const Instance& instance, const Evaluation& evaluation, Detail detail,
                         const std::optional<YearRange>& years = {});
std::string summary_text(const Instance& instance, const Solution& solution, Detail detail,
                         const std::optional<YearRange>& years = {});
std::string summary_text(const Instance& instance, const Evaluation& predicted, const Simulation& simulation,
                         Detail detail);

}  // namespace milkrun
