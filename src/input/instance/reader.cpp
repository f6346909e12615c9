#include "input/instance/reader.hpp"

#include <fmt/core.h>

#include "input/format_version.hpp"
#include "input/instance/correlation_spec.hpp"
#include "input/instance/customers.hpp"
#include "input/instance/keys.hpp"
#include "input/instance/producer.hpp"
#include "input/instance/scale.hpp"
#include "input/instance/travel.hpp"
#include "input/text/words.hpp"
#include "input/travel/geography.hpp"
#include "model/limits.hpp"
#include "model/validation.hpp"

namespace milkrun::input {
namespace {

double required_number(const Field& field, std::string_view key, std::string_view meaning) {
  return field.require(key, meaning).number().value_or(0);
}

void read_cycle(const Field& root, InstanceData& data) {
  const Field periods = root.require("periods", "the length of the cycle, such as 7 for a week");
  data.periods = periods.integer().value_or(data.periods);
  if (data.periods < 1 || data.periods > limits::periods) {
    periods.reject(fmt::format("a whole number from 1 to the limit of {}", limits::periods));
    data.periods = InstanceData().periods;
  }
  const Field first = root["first_weekday"];
  if (const auto name = first.text()) {
    const std::optional<Weekday> day = parse_weekday(*name);
    if (!day) first.reject("a weekday such as \"Monday\"");
    data.first_weekday = day.value_or(Weekday::monday);
  }
}

std::vector<Vehicle> read_vehicles(const Field& list) {
  std::vector<Vehicle> vehicles;
  const std::vector<Field> fields = list.list(limits::vehicle_types);
  for (const Field& field : fields) {
    Vehicle& vehicle = vehicles.emplace_back();
    if (!field.object(keys::vehicle())) continue;
    vehicle.id = (fields.size() == 1 ? field["id"] : field.require("id", "each type a name"))
                     .id()
                     .value_or(vehicle.id);
    vehicle.capacity = required_number(field, "capacity", "the most that one trip carries");
    vehicle.fixed_cost = required_number(field, "fixed_cost", "the cost of a trip before any distance, or 0");
    vehicle.cost_per_distance =
        required_number(field, "cost_per_distance", "the cost of driving one unit of distance");
    vehicle.max_trips_per_period = field["max_trips_per_period"].integer();
    vehicle.max_distance = field["max_distance"].number();
    vehicle.max_duration = field["max_duration"].number();
  }
  return vehicles;
}

Costs read_costs(const Field& field) {
  if (!field.object(keys::costs())) return {};
  return {required_number(field, "holding", "the cost of a unit held at a customer for one period"),
          required_number(field, "emergency", "the cost of a unit that does not fit on the vehicle")};
}

Service read_service(const Field& field) {
  Service service;
  if (!field.object(keys::service())) return service;
  service.customer = required_number(field, "customer", "the chance that a tank lasts, such as 0.95");
  service.vehicle = required_number(field, "vehicle", "the chance that a load fits, such as 0.9");
  service.vehicle_test =
      field["vehicle_test"].choice_of<VehicleTest>(keys::vehicle_tests()).value_or(service.vehicle_test);
  service.multiple_loads = field["multiple_loads"].boolean().value_or(service.multiple_loads);
  return service;
}

Market read_market(const Field& field) {
  if (!field.object(keys::market())) return {};
  const auto prices = [&](std::string_view key, std::string_view meaning) {
    return PerPeriod<double>(field.require(key, meaning).numbers(limits::periods));
  };
  Market market{prices("buy_price", "the price of a unit bought"),
                prices("sell_price", "the price of a unit sold"),
                prices("order_cost", "the fixed cost of a purchase, or 0"),
                prices("shortage_cost", "the further fixed cost of running short, or 0")};
  // A buying price that could not be read says nothing about the selling price.
  if (field.findings().settled(field["buy_price"].place())) market.buy_price = market.sell_price;
  return market;
}

Units read_units(const Field& field) {
  if (!field.object(keys::units())) return {};
  return {field["quantity"].text().value_or(""), field["currency"].text().value_or(""),
          field["distance"].text().value_or("")};
}

void read_parts(Context& context) {
  const Field& root = context.root();
  InstanceData& data = context.data();
  data.name = root["name"].text().value_or("");
  read_cycle(root, data);
  data.units = read_units(root["units"]);
  data.producer =
      read_producer(root.require("producer", "the plant's location, supply and capacity"), context);
  data.vehicles = read_vehicles(root.require("vehicles", "a list of vehicle types"));
  data.customers = read_customers(context);
  read_demand_correlation(context);
  data.costs = read_costs(root.require("costs", "holding and emergency"));
  data.service =
      read_service(root.require("service", R"(the two chances, such as {"customer": 0.95, "vehicle": 0.9})"));
  data.market = read_market(root.require("market", "buy_price, sell_price, order_cost and shortage_cost"));
  data.stock_step = root["stock_step"].number();
}

void report_invalid(const Problem& problem, Context& context) {
  // Sites need no coordinates once a matrix that could not be read is mended.
  const bool awaits_matrix = context.findings().settled(context.root()["distances"].place());
  if (awaits_matrix && problem.message.starts_with("has no location")) return;
  context.findings().follow_up(context.origin(problem.place), problem.message);
}

}  // namespace

void read_instance_document(const JsonDocument& document, const std::filesystem::path& folder,
                            Reading& reading, Matrices matrices) {
  const Field root(document, reading.findings);
  require_known_version(root);
  if (root["routes"] && !root["producer"]) {
    throw InputError(document.file(), "", "looks like a plan; give the instance here, and the plan after it");
  }
  if (!root.object(keys::instance())) return;
  Context context(root, folder, reading);
  read_parts(context);
  read_travel(context, matrices);
  for (const Problem& problem : find_problems(context.data())) report_invalid(problem, context);
  std::vector<const Series*> histories;
  for (const SiteFit& fitted : reading.fits) histories.push_back(&fitted.fit.series);
  report_caveats(histories, reading.findings);
  for (const Problem& note : notes_of(histories)) reading.conversions.push_back(note);
  const auto warn_of = [&](const std::vector<Problem>& doubts) {
    for (const Problem& doubt : doubts) reading.findings.warn(context.origin(doubt.place), doubt.message);
  };
  warn_of(doubt_geography(context.data()));
  if (!reading.findings.errors().empty()) return;
  warn_of(doubt_scale(context.data()));
  reading.instance.emplace(std::move(context.data()));
}

}  // namespace milkrun::input
