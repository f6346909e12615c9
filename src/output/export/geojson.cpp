#include "output/export/geojson.hpp"

#include <cmath>
#include <nlohmann/json.hpp>
#include <type_traits>

#include "output/export/plan_tables.hpp"

namespace milkrun {
namespace {

using Json = nlohmann::ordered_json;

Json position(Location location) { return Json::array({location.x, location.y}); }

/// Null for a site without coordinates: an "unlocated" feature (section 3.2).
Json point(const std::optional<Location>& location) {
  if (!location) return nullptr;
  return {{"type", "Point"}, {"coordinates", position(*location)}};
}

/// A line that crosses the antimeridian is cut there (section 3.1.9), or it would be drawn round the world.
Json line(const std::vector<Location>& tour) {
  Json parts = Json::array({Json::array({position(tour.front())})});
  for (std::size_t stop = 1; stop < tour.size(); ++stop) {
    const Location from = tour[stop - 1];
    const Location to = tour[stop];
    if (std::abs(to.x - from.x) > 180) {
      const double edge = std::copysign(180.0, from.x);
      const double span = to.x + 2 * edge - from.x;
      const double latitude = span == 0 ? from.y : std::lerp(from.y, to.y, (edge - from.x) / span);
      parts.back().push_back(position({edge, latitude}));
      parts.push_back(Json::array({position({-edge, latitude})}));
    }
    parts.back().push_back(position(to));
  }
  if (parts.size() == 1) return {{"type", "LineString"}, {"coordinates", parts.front()}};
  return {{"type", "MultiLineString"}, {"coordinates", parts}};
}

Json route_geometry(const InstanceData& data, const Route& route) {
  if (!data.producer.location) return nullptr;
  std::vector<Location> tour{*data.producer.location};
  for (const int stop : route.stops) {
    const std::optional<Location>& location = data.customers[stop].location;
    if (!location) return nullptr;
    tour.push_back(*location);
  }
  tour.push_back(tour.front());
  return line(tour);
}

Json feature(Json geometry, const std::string& kind, const std::string& name) {
  return {{"type", "Feature"},
          {"geometry", std::move(geometry)},
          {"properties", {{"kind", kind}, {"name", name}}}};
}

Json with_row(Json feature, const DataTable& table, std::size_t row) {
  const auto value = []<class Value>(const Value& cell) {
    if constexpr (std::is_same_v<Value, std::monostate>) {
      return Json();
    } else {
      return Json(cell);
    }
  };
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    feature["properties"][table.columns[column]] = std::visit(value, table.rows[row][column]);
  }
  return feature;
}

}  // namespace

std::string to_geojson(const Instance& instance, const Evaluation& evaluation) {
  const InstanceData& data = instance.data();
  // Routes come first, so that a viewer draws the sites on top of them.
  Json features = Json::array();
  const DataTable routes = routes_table(instance, evaluation);
  for (std::size_t route = 0; route < routes.rows.size(); ++route) {
    const std::string name = "Route " + std::to_string(route + 1);
    features.push_back(
        with_row(feature(route_geometry(data, evaluation.plan.routes[route]), "route", name), routes, route));
  }
  const DataTable customers = customers_table(instance, evaluation);
  for (std::size_t index = 0; index < customers.rows.size(); ++index) {
    const Customer& customer = data.customers[index];
    features.push_back(
        with_row(feature(point(customer.location), "customer", customer.id), customers, index));
  }
  features.push_back(feature(point(data.producer.location), "producer", data.producer.id));
  features.back()["properties"]["capacity"] = data.producer.capacity;

  const Json collection{{"type", "FeatureCollection"}, {"features", std::move(features)}};
  return collection.dump(1, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace milkrun
