#include "output/result_json.hpp"

#include <array>
#include <nlohmann/json.hpp>

#include "model/calendar.hpp"
#include "model/cost_parts.hpp"
#include "model/seasons.hpp"
#include "output/wording.hpp"

namespace milkrun {
namespace {

using nlohmann::ordered_json;

ordered_json from_one(const std::optional<int>& index) {
  return index ? ordered_json(*index + 1) : ordered_json();
}

/// An array of `convert(item, index)`.
template <class Item, class Convert>
ordered_json array_of(const std::vector<Item>& items, Convert convert) {
  ordered_json array = ordered_json::array();
  for (const Item& item : items) array.push_back(convert(item, static_cast<int>(array.size())));
  return array;
}

ordered_json delivery_json(const Delivery& delivery, int /*index*/) {
  return {{"period", delivery.period + 1},
          {"periods_since_last", delivery.periods_since_last},
          {"periods_until_next", delivery.periods_until_next},
          {"trips", delivery.trips},
          {"load_mean", delivery.load_mean},
          {"load_sd", delivery.load_sd},
          {"overflow_probability", delivery.overflow_probability},
          {"expected_overflow", delivery.expected_overflow},
          {"levels", delivery.levels},
          {"quantities", delivery.quantities}};
}

ordered_json route_json(const InstanceData& data, const Route& route, const RouteEvaluation& priced) {
  ordered_json json = route_decisions_json(data, route);
  json["distance"] = priced.distance;
  json["duration"] = to_json(priced.duration);
  for (const CostPart& part : route_cost_parts(data)) json["cost"][part.key] = priced.cost.*part.amount;
  json["cost"]["total"] = priced.cost.total();
  json["deliveries"] = array_of(priced.deliveries, delivery_json);
  return json;
}

ordered_json rule_json(const InstanceData& data, const BuyingRule& rule, bool seasonal) {
  ordered_json json = {{"period", rule.period + 1}};
  if (seasonal) json["cycle"] = rule.cycle + 1;
  if (data.producer.supply.regimes.size() > 1) {
    json["regime"] = rule.regime + 1;
    json["regime_name"] = regime_name(data, rule.regime);
  }
  json["reorder_below"] = rule.reorder_below;
  json["order_up_to"] = rule.order_up_to;
  json["sell_above"] = rule.sell_above;
  json["simple"] = rule.simple;
  if (!rule.simple) {
    json["trades"] = array_of(rule.trades, [](const Trade& trade, int) {
      return ordered_json{{"from", trade.from}, {"to", trade.to}, {"target", trade.target}};
    });
  }
  return json;
}

ordered_json violation_json(const InstanceData& data, const Violation& violation) {
  return {{"constraint", constraint_name(violation.constraint)},
          {"message", violation.message},
          {"route", from_one(violation.route)},
          {"customer",
           violation.customer ? ordered_json(data.customers[*violation.customer].id) : ordered_json()},
          {"period", from_one(violation.period)}};
}

ordered_json purchasing_json(const Purchasing& purchasing) {
  return {{"purchase_cost", purchasing.purchase_cost},
          {"sales_revenue", purchasing.sales_revenue},
          {"order_cost", purchasing.order_cost},
          {"shortage_cost", purchasing.shortage_cost},
          {"holding_cost", purchasing.holding_cost},
          {"bought", purchasing.bought},
          {"sold", purchasing.sold},
          {"orders", purchasing.orders},
          {"shortage_probability", purchasing.shortage_probability},
          {"stock_step", purchasing.stock_step},
          {"unconverged_gap", to_json(purchasing.unconverged_gap)}};
}

ordered_json period_json(const InstanceData& data, const Evaluation& evaluation, int period) {
  const PeriodEvaluation& loads = evaluation.periods[period];
  const PlantPeriod& plant = evaluation.purchasing.periods[period];
  ordered_json trips = ordered_json::object();
  for (std::size_t type = 0; type < loads.trips.size(); ++type)
    trips[data.vehicles[type].id] = loads.trips[type];
  return {{"period", period + 1},
          {"name", period_name(data, period)},
          {"load_mean", loads.load_mean},
          {"load_sd", loads.load_sd},
          {"trips", trips},
          {"supply_mean", data.producer.supply.mean(period)},
          {"supply_sd", data.producer.supply.sd(period)},
          {"stock_mean", plant.stock_mean},
          {"stock_low", plant.stock_low},
          {"stock_high", plant.stock_high},
          {"bought", plant.bought},
          {"sold", plant.sold},
          {"order_probability", plant.order_probability},
          {"shortage_probability", plant.shortage_probability}};
}

ordered_json customer_json(const Customer& customer, const CustomerEvaluation& served) {
  const auto by_period = [&](double TankPeriod::*field) {
    return array_of(served.stock, [&](const TankPeriod& tank, int) { return tank.*field; });
  };
  return {{"id", customer.id},
          {"route", from_one(served.route)},
          {"service_level", served.service_level},
          {"fill_rate", served.fill_rate},
          {"stock",
           {{"start_mean", by_period(&TankPeriod::start_mean)},
            {"end_mean", by_period(&TankPeriod::end_mean)},
            {"end_low", by_period(&TankPeriod::end_low)},
            {"end_high", by_period(&TankPeriod::end_high)}}}};
}

ordered_json month_json(const InstanceData& data, const MonthEvaluation& month, int index) {
  ordered_json json = {{"month", index + 1},
                       {"name", month_name(index)},
                       {"middle_cycle", Year(data).middle_cycle(index) + 1},
                       {"cost", cost_json(data, month.cost)},
                       {"supply", month.supply},
                       {"delivered", month.delivered},
                       {"bought", month.bought},
                       {"sold", month.sold},
                       {"stock_change", month.stock_change},
                       {"stock_mean", month.stock_mean},
                       {"shortage_probability", month.shortage_probability}};
  for (const RouteEvaluation& route : month.routes)
    json["deliveries"].push_back(array_of(route.deliveries, delivery_json));
  return json;
}

}  // namespace

std::string_view outcome_name(Outcome outcome) {
  constexpr std::array names{"finished", "optimal", "time_limit", "interrupted"};
  return names.at(static_cast<std::size_t>(outcome));
}

std::string_view constraint_name(Constraint constraint) {
  constexpr std::array names{"coverage",      "tank",         "vehicle_capacity", "vehicle_type",
                             "closed_period", "missing_road", "max_distance",     "max_duration",
                             "max_trips",     "time_window"};
  return names.at(static_cast<std::size_t>(constraint));
}

ordered_json cost_json(const InstanceData& data, const Cost& cost) {
  ordered_json json;
  for (const CostPart& part : cost_parts(data)) json[part.key] = cost.*part.amount;
  json["total"] = cost.total();
  return json;
}

ordered_json to_json(const std::vector<Problem>& problems) {
  return array_of(problems, [](const Problem& problem, int) {
    return ordered_json{{"file", problem.file}, {"place", problem.place}, {"message", problem.message}};
  });
}

ordered_json route_decisions_json(const InstanceData& data, const Route& route) {
  ordered_json json;
  for (const int stop : route.stops) json["stops"].push_back(data.customers[stop].id);
  for (const int period : route.periods) json["periods"].push_back(period + 1);
  if (data.vehicles.size() > 1) json["vehicle"] = data.vehicles[route.vehicle].id;
  return json;
}

Cost cost_from_json(const ordered_json& json) {
  Cost cost;
  for (const CostPart& part : all_cost_parts) {
    if (part.applies == nullptr || json.contains(part.key)) cost.*part.amount = json.at(part.key);
  }
  return cost;
}

ordered_json to_json(const std::optional<double>& number) {
  return number ? ordered_json(*number) : ordered_json();
}

ordered_json routes_json(const InstanceData& data, const Evaluation& evaluation) {
  ordered_json json;
  json["violations"] = array_of(evaluation.violations,
                                [&](const Violation& broken, int) { return violation_json(data, broken); });
  json["routes"] = array_of(evaluation.plan.routes, [&](const Route& route, int index) {
    return route_json(data, route, evaluation.routes[index]);
  });
  return json;
}

ordered_json to_json(const Instance& instance, const Evaluation& evaluation) {
  const InstanceData& data = instance.data();
  ordered_json json = {{"format_version", result_format_version}, {"instance", data.name}};
  json["feasible"] = evaluation.feasible();
  json["cost"] = cost_json(data, evaluation.cost);
  json["delivered"] = evaluation.delivered;
  json["cost_per_unit"] = to_json(evaluation.cost_per_unit());
  json["trips"] = evaluation.trips();
  json["busiest_period_trips"] = evaluation.busiest_period_trips();
  json.update(routes_json(data, evaluation));
  json["policy"] = array_of(evaluation.purchasing.policy, [&](const BuyingRule& rule, int) {
    return rule_json(data, rule, !evaluation.months.empty());
  });
  json["purchasing"] = purchasing_json(evaluation.purchasing);
  json["by_period"] = array_of(evaluation.periods, [&](const PeriodEvaluation&, int period) {
    return period_json(data, evaluation, period);
  });
  json["customers"] = array_of(evaluation.customers, [&](const CustomerEvaluation& served, int index) {
    return customer_json(data.customers[index], served);
  });
  if (!evaluation.months.empty())
    json["months"] = array_of(evaluation.months, [&](const MonthEvaluation& month, int index) {
      return month_json(data, month, index);
    });
  return json;
}

}  // namespace milkrun
