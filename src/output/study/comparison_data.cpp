#include <nlohmann/json.hpp>

#include "output/cost_columns.hpp"
#include "output/result_json.hpp"
#include "output/study/comparison_output.hpp"
#include "output/study/point_json.hpp"

namespace milkrun {
namespace {

using nlohmann::ordered_json;

ordered_json changes_json(const InstanceData& data, const Plan& baseline, const Plan& plan,
                          const std::vector<RouteChange>& changes) {
  const auto route = [&](const Plan& owner, std::optional<int> index) {
    return index ? route_decisions_json(data, owner.routes[*index]) : ordered_json();
  };
  ordered_json json = ordered_json::array();
  for (const RouteChange& change : changes) {
    json.push_back({{"before", route(baseline, change.before)}, {"after", route(plan, change.after)}});
  }
  return json;
}

ordered_json contender_json(const Instance& instance, const Comparison& comparison,
                            const Contender& contender) {
  ordered_json json = {
      {"name", contender.name}, {"feasible", contender.feasible()}, {"message", contender.message}};
  json["outcome"] = contender.outcome ? ordered_json(outcome_name(*contender.outcome)) : ordered_json();
  json["seconds"] = to_json(contender.seconds);
  json["cost"] = json["difference"] = json["changes"] = json["plan"] = nullptr;
  if (!contender.evaluation) return json;
  const Evaluation& own = *contender.evaluation;
  const Evaluation& baseline = comparison.baseline_evaluation();
  Cost difference = own.cost;
  add_cost(difference, baseline.cost, -1);
  json["cost"] = cost_json(instance.data(), own.cost);
  json["difference"] = cost_json(instance.data(), difference);
  json["changes"] = changes_json(instance.data(), baseline.plan, own.plan, contender.changes);
  json["plan"] = to_json(instance, own);
  return json;
}

}  // namespace

ordered_json to_json(const Instance& instance, const Comparison& comparison) {
  const auto name = [&](std::optional<int> index) {
    return index ? ordered_json(comparison.contenders[*index].name) : ordered_json();
  };
  ordered_json json = {{"format_version", result_format_version},
                       {"instance", instance->name},
                       {"baseline", name(comparison.baseline)},
                       {"cheapest", name(comparison.cheapest)}};
  for (const Contender& contender : comparison.contenders) {
    json["plans"].push_back(contender_json(instance, comparison, contender));
  }
  return json;
}

DataTable comparison_table(const InstanceData& data, const Comparison& comparison) {
  const CostParts parts = cost_parts(data);
  DataTable table{"comparison",
                  cost_columns({"name", "feasible", "outcome", "seconds", "message", "total", "difference"},
                               parts, {"routes", "trips", "busiest_period_trips"})};
  for (const Contender& contender : comparison.contenders) {
    std::vector<DataTable::Cell> row = {
        contender.name, contender.feasible(),
        contender.outcome ? std::string(outcome_name(*contender.outcome)) : DataTable::Cell(),
        cell_or_empty(contender.seconds), contender.message};
    if (const std::optional<Evaluation>& own = contender.evaluation) {
      const Cost& cost = own->cost;
      row.insert(row.end(), {cost.total(), cost.total() - comparison.baseline_evaluation().cost.total()});
      row = cost_cells(std::move(row), parts, cost,
                       {std::int64_t{std::ssize(own->routes)}, std::int64_t{own->trips()},
                        std::int64_t{own->busiest_period_trips()}});
    }
    row.resize(table.columns.size());
    table.rows.push_back(std::move(row));
  }
  return table;
}

}  // namespace milkrun
