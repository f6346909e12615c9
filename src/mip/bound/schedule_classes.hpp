#pragma once

#include "mip/bound/route_class.hpp"

namespace milkrun {

/// As `route_classes`, but with a class for each schedule, whose vehicle test is nearly the real one. They
/// cover the routes of one stop too, unless that takes several loads. A cycle with too many schedules gets
/// those by visits. With `by_delivery`, the deliveries are tested one by one too, which is closer and slower.
std::vector<RouteClass> schedule_classes(const StockTable& table, int resolution, bool by_delivery);

}  // namespace milkrun
