#pragma once

#include "milkrun/report.hpp"
#include "report/html.hpp"

namespace milkrun {

/// The frame in which a page's scripts draw the map, with the options' street map.
Html map_card(const ReportOptions& options);

}  // namespace milkrun
