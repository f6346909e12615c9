#include "output/driver_sheets.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "delivery/tour.hpp"
#include "model/policy_traits.hpp"
#include "output/wording.hpp"

namespace milkrun {
namespace {

/// Only a lone customer gets several trips. All but the last leave full, as far as the load goes.
StopOrder part_on_trip(StopOrder stop, int trip, int trips, double capacity) {
  const double carried = stop.quantity - stop.emergency;
  const double earlier = std::min(carried, trip * capacity);
  stop.reading += earlier;
  stop.quantity = carried - earlier;
  if (trip + 1 == trips) return stop;
  stop.quantity = std::min(stop.quantity, capacity);
  stop.level = stop.reading + stop.quantity;
  stop.emergency = 0;
  return stop;
}

std::string outline_of(const Instance& instance, const Vehicle& vehicle, const DriverSheet& sheet) {
  std::vector<int> customers;
  for (const StopOrder& stop : sheet.stops) customers.push_back(stop.customer);
  const Tour tour = measure_tour(instance, customers);
  std::string text = fmt::format("{}, loaded with {}", vehicle.id,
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
    const Vehicle& vehicle = instance->vehicles[route.vehicle];
    for (int trip = 0; trip < route.trips; ++trip) {
      DriverSheet& sheet = sheets.emplace_back();
      sheet.title =
          fmt::format("{} {}", traits_of(orders.policy).plans_trips ? "Trip" : "Route", route.route + 1);
      if (route.trips > 1) sheet.title += fmt::format(", trip {} of {}", trip + 1, route.trips);
      for (const StopOrder& stop : route.stops) {
        const StopOrder& part =
            sheet.stops.emplace_back(part_on_trip(stop, trip, route.trips, vehicle.capacity));
        sheet.load += part.quantity;
        sheet.emergency += part.emergency;
        sheet.size = std::max({sheet.size, sheet.load, part.level});
      }
      sheet.outline = outline_of(instance, vehicle, sheet);
    }
  }
  return sheets;
}

}  // namespace milkrun
