#include "output/study/point_json.hpp"

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>
#include <stdexcept>

#include "output/result_json.hpp"

namespace milkrun {
namespace {

using nlohmann::ordered_json;

template <class Owner>
int index_of(const std::vector<Owner>& owners, const ordered_json& id) {
  const auto found = std::ranges::find(owners, id.get<std::string>(), &Owner::id);
  if (found == owners.end()) throw std::out_of_range("unknown id");
  return static_cast<int>(found - owners.begin());
}

ordered_json figures_json(const InstanceData& data, const PointFigures& figures) {
  ordered_json routes = ordered_json::array();
  for (const Route& route : figures.plan.routes) routes.push_back(route_decisions_json(data, route));
  return {{"cost", cost_json(data, figures.cost)},
          {"total_margin", to_json(figures.total_margin)},
          {"delivered", figures.delivered},
          {"cost_per_unit", to_json(figures.cost_per_unit())},
          {"trips", figures.trips},
          {"busiest_period_trips", figures.busiest_period_trips},
          {"service_level", figures.service_level},
          {"bought", figures.bought},
          {"sold", figures.sold},
          {"shortage_probability", figures.shortage_probability},
          {"routes", routes}};
}

// Not `parse_plan`: a point's cycle may be longer than that of the instance.
Route route_from_json(const InstanceData& data, const ordered_json& json) {
  Route route;
  for (const ordered_json& id : json.at("stops")) route.stops.push_back(index_of(data.customers, id));
  for (const ordered_json& period : json.at("periods")) route.periods.push_back(period.get<int>() - 1);
  if (json.contains("vehicle")) route.vehicle = index_of(data.vehicles, json.at("vehicle"));
  return route;
}

PointFigures figures_from_json(const InstanceData& data, const ordered_json& json) {
  Plan plan;
  for (const ordered_json& route : json.at("routes")) plan.routes.push_back(route_from_json(data, route));
  const ordered_json margin = json.value("total_margin", ordered_json());
  return {.plan = std::move(plan),
          .cost = cost_from_json(json.at("cost")),
          .delivered = json.at("delivered"),
          .trips = json.at("trips"),
          .busiest_period_trips = json.at("busiest_period_trips"),
          .service_level = json.at("service_level"),
          .bought = json.at("bought"),
          .sold = json.at("sold"),
          .shortage_probability = json.at("shortage_probability"),
          .total_margin = margin.is_null() ? std::nullopt : std::optional(margin.get<double>())};
}

}  // namespace

std::string_view status_name(PointStatus status) {
  constexpr std::array names{"feasible", "infeasible", "invalid"};
  return names.at(static_cast<std::size_t>(status));
}

ordered_json to_json(const InstanceData& data, const std::vector<SweepAxis>& axes, const SweepPoint& point) {
  ordered_json json;
  for (std::size_t axis = 0; axis < axes.size(); ++axis)
    json["values"][axes[axis].input] = point.values[axis];
  json["status"] = status_name(point.status);
  json["message"] = point.message;
  json["outcome"] = point.outcome ? ordered_json(outcome_name(*point.outcome)) : ordered_json();
  json["storage"] = point.storage;
  ordered_json figures = figures_json(data, point.figures.value_or(PointFigures{}));
  if (!point.figures) std::fill(figures.begin(), figures.end(), nullptr);  // Every point has every field.
  json.update(figures);
  return json;
}

SweepPoint point_from_json(const InstanceData& data, const std::vector<SweepAxis>& axes,
                           const ordered_json& json) {
  SweepPoint point{.status = enumerator_named(json.at("status").get<std::string>(), status_name),
                   .message = json.at("message"),
                   .storage = json.at("storage")};
  for (const SweepAxis& axis : axes) point.values.push_back(json.at("values").at(axis.input));
  if (!json.at("outcome").is_null())
    point.outcome = enumerator_named(json.at("outcome").get<std::string>(), outcome_name);
  if (!json.at("cost").is_null()) point.figures = figures_from_json(data, json);
  return point;
}

}  // namespace milkrun
