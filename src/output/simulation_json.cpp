#include <nlohmann/json.hpp>

#include "model/calendar.hpp"
#include "model/cost_parts.hpp"
#include "output/result_json.hpp"

namespace milkrun {
namespace {

using nlohmann::ordered_json;

ordered_json beside_prediction(const Estimate& estimate, double predicted) {
  return {{"mean", estimate.mean}, {"margin", to_json(estimate.margin)}, {"predicted", predicted}};
}

ordered_json replay_json(const std::optional<Replay>& replay) {
  if (!replay) return {};
  return {{"first_day", iso_date(replay->first_day)},
          {"last_day", iso_date(replay->last_day)},
          {"days", replay->days},
          {"missing_days", replay->missing_days}};
}

}  // namespace

ordered_json to_json(const Estimate& estimate) {
  return {{"mean", estimate.mean}, {"margin", to_json(estimate.margin)}};
}

ordered_json to_json(const Instance& instance, const Evaluation& predicted, const Simulation& simulation) {
  ordered_json json = {{"format_version", result_format_version}, {"instance", instance->name}};
  json["policy"] = policy_name(simulation.policy);
  json["cycles"] = simulation.cycles;
  json["idealised"] = simulation.idealised;
  json["interrupted"] = simulation.interrupted;
  json["replay"] = replay_json(simulation.replay);
  const auto add_estimate = [&](const char* key, const Estimate& estimate) {
    json["cost"][key] = estimate.mean;
    json["cost_margin"][key] = to_json(estimate.margin);
  };
  for (const CostPart& part : cost_parts(instance.data())) add_estimate(part.key, simulation.*part.simulated);
  add_estimate("total", simulation.total);
  json["stock_change"] = to_json(simulation.stock_change);
  json["settlement"] = to_json(simulation.settlement);
  json["adjusted_total"] = to_json(simulation.adjusted_total);
  json["predicted_cost"] = cost_json(instance.data(), predicted.cost);
  json["bought"] = beside_prediction(simulation.bought, predicted.purchasing.bought);
  json["sold"] = beside_prediction(simulation.sold, predicted.purchasing.sold);
  json["shortage_probability"] =
      beside_prediction(simulation.shortage_probability, predicted.purchasing.shortage_probability);
  json["delivered"] = to_json(simulation.delivered);
  json["trips"] = to_json(simulation.trips);
  json["busiest_period_trips"] = simulation.busiest_period_trips;
  json["overflow_share"] = to_json(simulation.overflow_share);
  json["service_level"] = to_json(simulation.service_level);
  json["worst_service_level"] = simulation.worst_service_level();
  json["dry_share"] = to_json(simulation.dry_share);
  ordered_json customers = ordered_json::array();
  for (std::size_t index = 0; index < simulation.customers.size(); ++index) {
    const SimulatedCustomer& achieved = simulation.customers[index];
    const CustomerEvaluation& expected = predicted.customers[index];
    customers.push_back({{"id", instance->customers[index].id},
                         {"service_level", beside_prediction(achieved.service_level, expected.service_level)},
                         {"fill_rate", beside_prediction(achieved.fill_rate, expected.fill_rate)},
                         {"dry_share", to_json(achieved.dry_share)}});
  }
  json["customers"] = std::move(customers);
  json["violations"] = to_json(instance, predicted)["violations"];
  json["warnings"] = simulation.warnings;
  return json;
}

}  // namespace milkrun
