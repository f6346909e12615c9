#include "app/editor.hpp"

#include <nlohmann/json.hpp>

#include "delivery/tour.hpp"
#include "evaluation/plan_cost.hpp"
#include "evaluation/priced_routes.hpp"
#include "output/result_json.hpp"

namespace milkrun::app {

nlohmann::ordered_json PlanEditor::price(const Plan& plan, bool with_purchasing) const {
  const Evaluation priced = with_purchasing ? evaluate(table_, plan) : price_routes(table_, plan).evaluation;
  nlohmann::ordered_json json = routes_json(table_.given().data(), priced);
  json["cost"] = cost_json(table_.given().data(), priced.cost);
  json["trips"] = priced.trips();
  json["busiest_period_trips"] = priced.busiest_period_trips();
  if (with_purchasing) {
    json["cost_per_unit"] = to_json(priced.cost_per_unit());
  } else {
    json["cost"]["purchasing"] = json["cost"]["total"] = nullptr;
  }
  return json;
}

Plan PlanEditor::reordered(Plan plan, int route) const {
  if (route < 0 || route >= std::ssize(plan.routes))
    throw InputError("", "route", "is not one of the plan's");
  const Instance& instance = table_.instance();
  Route& changed = plan.routes[route];
  const Tour shortest = shortest_tour(instance, changed.stops);
  const Vehicle& vehicle = instance->vehicles[changed.vehicle];
  if (const std::optional<Tour> drivable = shortest_drivable_tour(instance, vehicle, shortest)) {
    changed.stops = drivable->stops;
  } else if (!can_drive(vehicle, measure_tour(instance, changed.stops))) {
    changed.stops = shortest.stops;
  }
  return plan;
}

}  // namespace milkrun::app
