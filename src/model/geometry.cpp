#include "model/geometry.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace milkrun {

const std::optional<Location>& site_location(const InstanceData& data, int site) {
  return site == 0 ? data.producer.location : data.customers[site - 1].location;
}

const std::string& site_id(const InstanceData& data, int site) {
  return site == 0 ? data.producer.id : data.customers[site - 1].id;
}

bool has_time_windows(const InstanceData& data) {
  return data.producer.window || std::ranges::any_of(data.customers, [](const Customer& customer) {
           return customer.window.has_value();
         });
}

double straight_distance(Location from, Location to, bool geographic) {
  const double across = to.x - from.x;
  const double up = to.y - from.y;
  if (!geographic) return std::sqrt(across * across + up * up);
  constexpr double earth_radius = 6371.0088;  // The IUGG mean, in km.
  constexpr double radians = std::numbers::pi / 180;
  const auto haversine = [](double degrees) { return std::pow(std::sin(degrees * radians / 2), 2); };
  const double chord =
      haversine(up) + std::cos(from.y * radians) * std::cos(to.y * radians) * haversine(across);
  return 2 * earth_radius * std::asin(std::sqrt(std::min(1.0, chord)));
}

}  // namespace milkrun
