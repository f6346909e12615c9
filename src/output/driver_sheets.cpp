#include "output/driver_sheets.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "delivery/tour.hpp"
#include "model/policy_traits.hpp"
#include "output/wording.hpp"
#include "simulation/trip.hpp"

namespace milkrun {
namespace {

std::string outline_of(const Instance& instance, const DriverSheet& sheet) {
  std::vector<int> customers;
  for (const StopOrder& stop : sheet.stops) customers.push_back(stop.customer);
  const Tour tour = measure_tour(instance, customers);
  std::string text = fmt::format("{}, loaded with {}", instance->vehicles[sheet.vehicle].id,
                                 with_unit(figure(sheet.load, sheet.size), instance->units.quantity));
  if (tour.distance == no_road) return text;
  const std::string unit = distance_unit(instance.data());
  text += fmt::format("; {}{}", unit.empty() ? "distance " : "",
                      with_unit(figure(tour.distance, tour.distance * 10), unit));
  return instance.has_durations() ? fmt::format("{}; {:.0f} minutes", text, tour.duration) : text;
}

}  // namespace

std::vector<DriverSheet> driver_sheets(const Instance& instance, const Instructions& orders) {
  std::vector<DriverSheet> sheets;
  for (const RouteOrders& route : orders.routes) {
    for (int trip = 0; trip < route.trips; ++trip) {
      DriverSheet& sheet = sheets.emplace_back(DriverSheet{simulation::driven_trip(instance, route, trip)});
      sheet.title =
          fmt::format("{} {}", traits_of(orders.policy).plans_trips ? "Trip" : "Route", route.route + 1);
      if (route.trips > 1) sheet.title += fmt::format(", trip {} of {}", trip + 1, route.trips);
      sheet.size = sheet.load;
      for (const StopOrder& stop : sheet.stops) sheet.size = std::max(sheet.size, stop.level);
      sheet.outline = outline_of(instance, sheet);
    }
  }
  return sheets;
}

}  // namespace milkrun
