#pragma once

#include <vector>

#include "milkrun/errors.hpp"
#include "milkrun/solve.hpp"
#include "report/html.hpp"

// The top of the plan's page. It is written here, not by a script, so that any reader or mail filter shows
// it.
namespace milkrun {

Html lead_paragraph(const InstanceData& data, const Solution& solution);
Html headline_figures(const InstanceData& data, const Solution& solution);
/// Empty if there is nothing to tell.
Html violations_notice(const Evaluation& evaluation);
Html warnings_notice(const InstanceData& data, const Evaluation& evaluation,
                     const std::vector<Problem>& warnings);

}  // namespace milkrun
