#include "study/sweep_inputs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "study/input_change.hpp"
#include "support/text.hpp"

namespace milkrun {
namespace {

using Change = const InputChange&;

/// An input that belongs to the instance as a whole, to each customer or to each vehicle type.
template <class Owner>
struct Input {
  std::string_view field;
  std::string_view label;
  void (*change)(Owner&, Change);
};

constexpr auto instance_inputs = std::to_array<Input<InstanceData>>({
    {"producer.supply", "Supply level",
     [](auto& data, Change to) { to.apply(data.producer.supply, Aspect::level); }},
    {"producer.supply.mean", "Supply mean",
     [](auto& data, Change to) { to.apply(data.producer.supply, Aspect::mean); }},
    {"producer.supply.sd", "Supply deviation",
     [](auto& data, Change to) { to.apply(data.producer.supply, Aspect::sd); }},
    {"producer.capacity", "Plant's store", [](auto& data, Change to) { to.apply(data.producer.capacity); }},
    {"producer.holding_cost", "Plant's holding cost",
     [](auto& data, Change to) { to.apply(data.producer.holding_cost); }},
    {"service.customer", "Service level", [](auto& data, Change to) { to.apply(data.service.customer); }},
    {"service.vehicle", "Chance that a load fits",
     [](auto& data, Change to) { to.apply(data.service.vehicle); }},
    {"costs.holding", "Holding cost", [](auto& data, Change to) { to.apply(data.costs.holding); }},
    {"costs.emergency", "Emergency cost", [](auto& data, Change to) { to.apply(data.costs.emergency); }},
    {"market.buy_price", "Buying price", [](auto& data, Change to) { to.apply(data.market.buy_price); }},
    {"market.sell_price", "Selling price", [](auto& data, Change to) { to.apply(data.market.sell_price); }},
    {"market.order_cost", "Order cost", [](auto& data, Change to) { to.apply(data.market.order_cost); }},
    {"market.shortage_cost", "Shortage cost",
     [](auto& data, Change to) { to.apply(data.market.shortage_cost); }},
    {"demand_correlation", "Correlation between customers",
     [](auto& data, Change to) { to.apply_to_correlation(data); }},
    {"periods", "Periods per cycle", [](auto& data, Change to) { to.apply(data.periods); }},
    {"stock_step", "Stock step", [](auto& data, Change to) { to.apply(data.stock_step); }},
});

constexpr auto customer_inputs = std::to_array<Input<Customer>>({
    {"demand", "Demand level", [](auto& customer, Change to) { to.apply(customer.demand, Aspect::level); }},
    {"demand.mean", "Demand mean",
     [](auto& customer, Change to) { to.apply(customer.demand, Aspect::mean); }},
    {"demand.sd", "Demand deviation",
     [](auto& customer, Change to) { to.apply(customer.demand, Aspect::sd); }},
    {"capacity", "Tank size", [](auto& customer, Change to) { to.apply(customer.capacity); }},
    {"service_level", "Own service level",
     [](auto& customer, Change to) { to.apply(customer.service_level); }},
    {"stop_duration", "Minutes per stop",
     [](auto& customer, Change to) { to.apply(customer.stop_duration); }},
});

constexpr auto vehicle_inputs = std::to_array<Input<Vehicle>>({
    {"capacity", "Vehicle capacity", [](auto& type, Change to) { to.apply(type.capacity); }},
    {"fixed_cost", "Cost per trip", [](auto& type, Change to) { to.apply(type.fixed_cost); }},
    {"cost_per_distance", "Cost per distance",
     [](auto& type, Change to) { to.apply(type.cost_per_distance); }},
    {"max_trips_per_period", "Trips allowed per period",
     [](auto& type, Change to) { to.apply(type.max_trips_per_period); }},
    {"max_distance", "Distance allowed per trip", [](auto& type, Change to) { to.apply(type.max_distance); }},
    {"max_duration", "Minutes allowed per trip", [](auto& type, Change to) { to.apply(type.max_duration); }},
});

/// What an axis's path stands for. Exactly one of the three inputs is set.
struct Target {
  const Input<InstanceData>* of_instance = nullptr;
  const Input<Customer>* of_customers = nullptr;
  const Input<Vehicle>* of_vehicles = nullptr;
  std::string_view label = {};
  std::string_view id = {};  ///< Empty for every customer or vehicle type.

  [[nodiscard]] bool covers(const std::string& owner) const { return id.empty() || id == owner; }
  [[nodiscard]] bool is_store() const {
    return of_instance != nullptr && of_instance->field == "producer.capacity";
  }
  [[nodiscard]] bool is_tank() const { return of_customers != nullptr && of_customers->field == "capacity"; }
};

/// The ID in "LIST.ID.FIELD", or an empty one for "LIST.FIELD". An id may itself hold dots.
std::optional<std::string_view> id_in(std::string_view path, std::string_view list, std::string_view field) {
  if (path == fmt::format("{}.{}", list, field)) return "";
  const std::size_t around = list.size() + field.size() + 2;
  if (path.size() <= around || !path.starts_with(fmt::format("{}.", list)) ||
      !path.ends_with(fmt::format(".{}", field))) {
    return std::nullopt;
  }
  return path.substr(list.size() + 1, path.size() - around);
}

[[noreturn]] void refuse_name(const std::string& path) {
  const std::vector<std::string> names = sweep_input_names();
  const std::optional<std::string> near = nearest_match(path, names);
  throw InputError("", path,
                   "is not an input that a sweep can vary; " +
                       (near ? fmt::format("did you mean {}?", *near) : "use " + listed(names, "or")));
}

Target target_of(const SweepAxis& axis) {
  for (const auto& input : instance_inputs) {
    if (axis.input == input.field) return {.of_instance = &input, .label = input.label};
  }
  for (const auto& input : customer_inputs) {
    if (const auto id = id_in(axis.input, "customers", input.field)) {
      return {.of_customers = &input, .label = input.label, .id = *id};
    }
  }
  for (const auto& input : vehicle_inputs) {
    if (const auto id = id_in(axis.input, "vehicles", input.field)) {
      return {.of_vehicles = &input, .label = input.label, .id = *id};
    }
  }
  refuse_name(axis.input);
}

template <class Owner>
void require_id(const std::vector<Owner>& owners, const SweepAxis& axis, std::string_view kind) {
  const Target target = target_of(axis);
  std::vector<std::string> ids;
  for (const Owner& owner : owners) {
    if (target.covers(owner.id)) return;
    ids.push_back(owner.id);
  }
  throw InputError(
      "", axis.input,
      fmt::format(R"("{}" is not the id of a {}; use one such as "{}", or leave the id out for all)",
                  target.id, kind, nearest_match(target.id, ids).value_or(ids.front())));
}

template <class Owner>
void change_each(std::vector<Owner>& owners, const Input<Owner>& input, const Target& target, Change change) {
  for (Owner& owner : owners) {
    if (target.covers(owner.id)) input.change(owner, change);
  }
}

}  // namespace

std::vector<std::string> sweep_input_names() {
  std::vector<std::string> names;
  names.reserve(instance_inputs.size() + customer_inputs.size());
  for (const auto& input : instance_inputs) names.emplace_back(input.field);
  for (const auto& input : customer_inputs) names.push_back(fmt::format("customers.{}", input.field));
  for (const auto& input : vehicle_inputs) names.push_back(fmt::format("vehicles.{}", input.field));
  return names;
}

std::string axis_label(const SweepAxis& axis) {
  const Target target = target_of(axis);
  return fmt::format("{}{}{}{}", target.label, target.id.empty() ? "" : " of ", target.id,
                     axis.scale ? " (multiplier)" : "");
}

bool varies_storage(const SweepAxis& axis) {
  const Target target = target_of(axis);
  return target.is_store() || target.is_tank();
}

void require_input(const InstanceData& data, const SweepAxis& axis) {
  const Target target = target_of(axis);
  if (target.of_customers != nullptr) require_id(data.customers, axis, "customer");
  if (target.of_vehicles != nullptr) require_id(data.vehicles, axis, "vehicle type");
}

void change_input(InstanceData& data, const SweepAxis& axis, double value) {
  const Target target = target_of(axis);
  const InputChange change{value, axis.scale};
  try {
    if (target.of_instance != nullptr) target.of_instance->change(data, change);
    if (target.of_customers != nullptr) change_each(data.customers, *target.of_customers, target, change);
    if (target.of_vehicles != nullptr) change_each(data.vehicles, *target.of_vehicles, target, change);
  } catch (const InputError& error) {
    throw InputError("", axis.input, error.what());
  }
}

double varied_storage(const InstanceData& data, const std::vector<SweepAxis>& axes) {
  std::vector<Target> targets(axes.size());
  std::ranges::transform(axes, targets.begin(), target_of);
  double storage = std::ranges::any_of(targets, &Target::is_store) ? data.producer.capacity : 0;
  for (const Customer& customer : data.customers) {
    const auto varies_tank = [&](const Target& target) {
      return target.is_tank() && target.covers(customer.id);
    };
    if (std::ranges::any_of(targets, varies_tank)) storage += customer.capacity;
  }
  return storage;
}

}  // namespace milkrun
