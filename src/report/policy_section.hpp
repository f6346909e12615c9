#pragma once

#include "milkrun/simulate.hpp"
#include "report/html.hpp"

// The part of a plan's page that sets policies side by side.
namespace milkrun {

/// For the top of the page: what each policy saves, and that the figure is simulated.
Html policy_lead(const InstanceData& data, const PolicyComparison& comparison);

/// The figures, and the frames and data of the charts.
Html policy_section(const InstanceData& data, const PolicyComparison& comparison);

}  // namespace milkrun
