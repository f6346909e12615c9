#pragma once

#include "policy/years.hpp"
#include "report/html.hpp"

namespace milkrun {

/// What a good, a middling and a bad year cost.
Html year_card(const InstanceData& data, const YearRange& range);
/// Each month's figures. Empty without seasons.
Html month_section(const InstanceData& data, const Evaluation& evaluation);

}  // namespace milkrun
