#include <fmt/core.h>

#include <algorithm>

#include "input/format_version.hpp"
#include "input/instance/keys.hpp"
#include "input/instance_text.hpp"
#include "model/calendar.hpp"

namespace milkrun {
namespace {

using input::json_string;

/// The shortest text that reads back as the same number.
std::string number(double value) { return value == no_road ? "null" : fmt::format("{}", value); }

template <class Item, class Write>
std::string list(const std::vector<Item>& items, Write write, std::string_view separator = ", ") {
  std::string text = "[";
  for (const Item& item : items) {
    if (text.size() > 1) text += separator;
    text += write(item);
  }
  return text + "]";
}

std::string numbers(const std::vector<double>& values) { return list(values, number); }

std::string per_period(const std::vector<double>& values) {
  return values.size() == 1 ? number(values.front()) : numbers(values);
}

constexpr std::string_view next_row = ",\n    ";

/// The text of a JSON object, laid out with one site or one row of a matrix to a line.
class Object {
 public:
  explicit Object(std::string_view separator = ", ") : separator_(separator) {}

  Object& add(std::string_view key, std::string_view json) {
    members_ += fmt::format("{}\"{}\": ", members_.empty() ? "" : separator_, key);
    members_ += json;
    return *this;
  }
  Object& add(std::string_view key, double value) { return add(key, number(value)); }
  template <class Number>
  Object& add_if_set(std::string_view key, const std::optional<Number>& value) {
    return value ? add(key, static_cast<double>(*value)) : *this;
  }
  Object& add_text(std::string_view key, std::string_view text) {
    return text.empty() ? *this : add(key, json_string(text));
  }

  [[nodiscard]] const std::string& members() const { return members_; }
  [[nodiscard]] std::string text() const { return "{" + members_ + "}"; }

 private:
  std::string_view separator_;
  std::string members_;
};

/// Adds distributions of one family: a single empirical one, or any number of another.
Object& add_alike(Object& object, const std::vector<Distribution>& by_period) {
  const Distribution& first = by_period.front();
  if (first.family != Family::normal) {
    object.add_text("distribution", input::keys::families().at(static_cast<std::size_t>(first.family)));
  }
  if (first.family == Family::empirical) return object.add("values", numbers(first.values));
  std::vector<double> means;
  std::vector<double> sds;
  for (const Distribution& period : by_period) {
    means.push_back(period.mean);
    sds.push_back(period.sd);
  }
  return object.add("mean", per_period(means)).add("sd", per_period(sds));
}

Object quantity(const PerPeriod<Distribution>& given, Object object = Object()) {
  const auto like_first = [&](const Distribution& period) {
    return period.family == given[0].family && period.family != Family::empirical;
  };
  if (given.values.size() == 1 || std::ranges::all_of(given.values, like_first)) {
    return add_alike(object, given.values);
  }
  const auto one_period = [](const Distribution& period) {
    Object own;
    return add_alike(own, {period}).text();
  };
  return object.add("by_period", list(given.values, one_period));
}

std::string recorded_day(const RecordedDay& day) {
  Object object;
  object.add_text("date", iso_date(day.date)).add("output", day.output);
  if (!day.forecasts.empty()) object.add("forecasts", numbers(day.forecasts));
  return object.text();
}

std::string supply(const Supply& given) {
  const auto regime = [](const Regime& one) {
    return quantity(one.output, Object().add_text("name", one.name).add_if_set("up_to", one.up_to)).text();
  };
  const Supply plain(given.regimes.front().output);
  Object object = given.regimes == plain.regimes && given.transitions == plain.transitions
                      ? quantity(given.regimes.front().output)
                      : Object(next_row)
                            .add("regimes", list(given.regimes, regime, next_row))
                            .add("transitions", list(given.transitions, numbers));
  if (!given.seasons.empty()) object.add("seasons", numbers(given.seasons));
  if (!given.record.empty()) object.add("record", list(given.record, recorded_day, next_row));
  return object.text();
}

Object site(const std::string& id, const std::optional<Location>& at, bool geographic) {
  Object object;
  object.add_text("id", id);
  if (at && geographic) object.add("lat", at->y).add("lon", at->x);
  if (at && !geographic) object.add("x", at->x).add("y", at->y);
  return object;
}

void add_opening(Object& object, const std::vector<int>& closed, const std::optional<TimeWindow>& window) {
  if (!closed.empty())
    object.add("closed", list(closed, [](int period) { return std::to_string(period + 1); }));
  if (window) object.add("window", numbers({window->earliest, window->latest}));
}

std::string producer(const Producer& given, bool geographic) {
  Object object = site(given.id, given.location, geographic);
  object.add("supply", supply(given.supply)).add("capacity", given.capacity);
  if (given.holding_cost != 0) object.add("holding_cost", given.holding_cost);
  add_opening(object, given.closed, given.window);
  return object.text();
}

std::string customer(const Customer& given, bool geographic) {
  Object object = site(given.id, given.location, geographic);
  Object demand = quantity(given.demand);
  if (!given.seasons.empty()) demand.add("seasons", numbers(given.seasons));
  object.add("demand", demand.add_if_set("loading", given.loading).text()).add("capacity", given.capacity);
  add_opening(object, given.closed, given.window);
  object.add_if_set("service_level", given.service_level);
  if (given.stop_duration != 0) object.add("stop_duration", given.stop_duration);
  if (!given.vehicles.empty()) object.add("vehicles", list(given.vehicles, json_string));
  return object.text();
}

std::string vehicle(const Vehicle& given) {
  return Object()
      .add_text("id", given.id)
      .add("capacity", given.capacity)
      .add("fixed_cost", given.fixed_cost)
      .add("cost_per_distance", given.cost_per_distance)
      .add_if_set("max_trips_per_period", given.max_trips_per_period)
      .add_if_set("max_distance", given.max_distance)
      .add_if_set("max_duration", given.max_duration)
      .text();
}

std::string service(const Service& given) {
  Object object;
  object.add("customer", given.customer).add("vehicle", given.vehicle);
  if (given.vehicle_test == VehicleTest::paper) object.add_text("vehicle_test", "paper");
  if (!given.multiple_loads) object.add("multiple_loads", "false");
  return object.text();
}

std::string market(const Market& given) {
  return Object()
      .add("buy_price", per_period(given.buy_price.values))
      .add("sell_price", per_period(given.sell_price.values))
      .add("order_cost", per_period(given.order_cost.values))
      .add("shortage_cost", per_period(given.shortage_cost.values))
      .text();
}

std::string units(const Units& given) {
  return Object()
      .add_text("quantity", given.quantity)
      .add_text("currency", given.currency)
      .add_text("distance", given.distance)
      .text();
}

}  // namespace

std::string instance_to_json(const Instance& instance) {
  const InstanceData& data = instance.data();
  Object file(",\n  ");
  file.add("format_version", input::format_version).add_text("name", data.name).add("periods", data.periods);
  if (data.first_weekday != Weekday::monday) file.add_text("first_weekday", weekday_name(data.first_weekday));
  if (data.units != Units{}) file.add("units", units(data.units));
  const auto located_customer = [&](const Customer& given) { return customer(given, data.geographic); };
  file.add("producer", producer(data.producer, data.geographic))
      .add("customers", list(data.customers, located_customer, next_row))
      .add("vehicles", list(data.vehicles, vehicle, next_row))
      .add("costs", Object().add("holding", data.costs.holding).add("emergency", data.costs.emergency).text())
      .add("service", service(data.service))
      .add("market", market(data.market))
      .add_if_set("stock_step", data.stock_step)
      .add_if_set("speed", data.speed);
  if (const DemandCorrelation& given = data.demand_correlation; given != DemandCorrelation{}) {
    file.add("demand_correlation", Object()
                                       .add("between_customers", given.between_customers)
                                       .add("memory", given.memory)
                                       .add("retention", given.retention)
                                       .add("surge", given.surge)
                                       .text());
  }
  if (data.detour_factor != 1) file.add("detour_factor", data.detour_factor);
  if (!data.distances.empty()) file.add("distances", list(data.distances, numbers, next_row));
  if (!data.durations.empty()) file.add("durations", list(data.durations, numbers, next_row));
  return "{\n  " + file.members() + "\n}\n";
}

}  // namespace milkrun
