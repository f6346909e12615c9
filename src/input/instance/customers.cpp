#include "input/instance/customers.hpp"

#include <fmt/core.h>

#include "input/instance/customer_spec.hpp"
#include "input/instance/customer_table.hpp"
#include "input/instance/keys.hpp"
#include "input/instance/site.hpp"
#include "input/periods.hpp"
#include "model/limits.hpp"

namespace milkrun::input {
namespace {

std::optional<Given<double>> read_number(const Field& field) {
  if (!field) return {};
  return Given<double>{field.number().value_or(0), field.place()};
}

/// Reads the keys that a customer shares with the defaults.
CustomerSpec read_details(const Field& field, Context& context) {
  CustomerSpec spec{.place = field.place()};
  const Field demand = field["demand"];
  spec.demand.place = demand.place();
  if (names_history(demand)) {
    spec.demand.history = read_history_spec(demand, HistoryOf::demand, context);
  } else if (demand.object(keys::demand_quantity())) {
    spec.demand = read_quantity(demand);
    if (const Field seasons = demand["seasons"])
      spec.seasons = {read_monthly_factors(seasons), seasons.place()};
    spec.loading = read_number(demand["loading"]);
  }
  spec.capacity_place = field["capacity"].place();
  spec.capacity = read_number(field["capacity"]);
  spec.service_level = read_number(field["service_level"]);
  spec.stop_duration = read_number(field["stop_duration"]);
  if (const auto window = read_window(field["window"])) spec.window = {*window, field["window"].place()};
  if (const Field closed = field["closed"])
    spec.closed = {read_periods(closed, context.data()), closed.place()};
  if (const Field vehicles = field["vehicles"]) {
    std::vector<std::string> types;
    for (const Field& type : vehicles.list(limits::vehicle_types)) {
      if (const auto id = type.id()) types.push_back(*id);
    }
    spec.vehicles = {types, vehicles.place()};
  }
  return spec;
}

std::vector<CustomerSpec> read_list(const Field& list, Context& context) {
  std::vector<CustomerSpec> specs;
  for (const Field& item : list.list(limits::customers)) {
    const Field field = named_site(item);
    const bool usable = field.object(keys::customer());
    CustomerSpec& spec = specs.emplace_back(read_details(field, context));
    spec.id = {item.require("id", "the customer a name").id().value_or(""), item["id"].place()};
    if (usable) spec.location = read_location(field, context);
  }
  return specs;
}

/// The customer's own value, else the default, with its origin traced.
template <class Value>
std::optional<Value> choose(const std::optional<Given<Value>>& own,
                            const std::optional<Given<Value>>& fallback, const std::string& path,
                            Context& context) {
  const std::optional<Given<Value>>& given = own ? own : fallback;
  if (!given) return {};
  context.trace(path, given->place);
  return given->value;
}

void complete_demand(const CustomerSpec& spec, const CustomerSpec& fallback, const std::string& path,
                     Context& context, Customer& customer) {
  const QuantitySpec& defaults = fallback.demand;
  customer.loading = choose(spec.loading, fallback.loading, path + ".loading", context);
  QuantitySpec demand = spec.demand;
  demand.fill_from(defaults);
  if (!demand.history) {
    if (defaults.history && !spec.demand.history) {
      context.findings().warn(defaults.place,
                              "is not used for the customers that have a mean of their own; to use it for "
                              "them, remove their mean and deviation");
    }
    customer.demand = resolve_quantity(demand, path, context);
    customer.seasons =
        choose(spec.seasons, fallback.seasons, path + ".seasons", context).value_or(customer.seasons);
    return;
  }
  context.trace(path, demand.place);
  if (demand.sd || demand.cv) {
    context.findings().follow_up(demand.sd ? demand.sd->place : demand.cv->place,
                                 "is given without a mean; give both, or neither to use the history");
  }
  FitOptions& model = demand.history->fit;
  // Typed factors win over the defaults' history, and the defaults' factors apply to a history that says
  // nothing.
  if (const auto& typed = spec.seasons ? spec.seasons : fallback.seasons;
      typed && (spec.seasons || (!model.seasons && model.monthly.empty()))) {
    model.seasons = false;
    model.monthly = typed->value;
  }
  // A file that all customers share must name each one.
  Supply fitted = fit_history(*demand.history, spec.id.value, spec.demand.history.has_value(), context);
  customer.demand = std::move(fitted.regimes.front().output);
  customer.seasons = std::move(fitted.seasons);
}

Customer complete(const CustomerSpec& spec, const CustomerSpec& defaults, const std::string& path,
                  Context& context) {
  context.trace(path, spec.place);
  context.trace(path + ".id", spec.id.place);
  Customer customer{spec.id.value, spec.location};
  complete_demand(spec, defaults, path + ".demand", context, customer);
  const auto capacity = choose(spec.capacity, defaults.capacity, path + ".capacity", context);
  if (!capacity) {
    context.findings().follow_up(spec.capacity_place,
                                 "has no capacity; give the size of the tank, here or in customer_defaults");
  }
  customer.capacity = capacity.value_or(0);
  customer.closed = choose(spec.closed, defaults.closed, path + ".closed", context).value_or(customer.closed);
  customer.service_level =
      choose(spec.service_level, defaults.service_level, path + ".service_level", context);
  customer.stop_duration =
      choose(spec.stop_duration, defaults.stop_duration, path + ".stop_duration", context).value_or(0);
  customer.vehicles =
      choose(spec.vehicles, defaults.vehicles, path + ".vehicles", context).value_or(customer.vehicles);
  customer.window = choose(spec.window, defaults.window, path + ".window", context);
  return customer;
}

}  // namespace

std::vector<Customer> read_customers(Context& context) {
  const Field given_defaults = context.root()["customer_defaults"];
  const CustomerSpec defaults = given_defaults.object(keys::customer_defaults())
                                    ? read_details(given_defaults, context)
                                    : CustomerSpec{};
  const Field field = context.root().require("customers", "a list of customers, or the path of a table");
  std::vector<Customer> customers;
  const bool in_file = field.is(JsonKind::text) || field.is(JsonKind::object);
  for (const CustomerSpec& spec :
       in_file ? read_customer_table(field, defaults, context) : read_list(field, context)) {
    customers.push_back(complete(spec, defaults, fmt::format("customers[{}]", customers.size()), context));
  }
  return customers;
}

}  // namespace milkrun::input
