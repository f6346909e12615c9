#include <algorithm>
#include <nlohmann/json.hpp>

#include "model/policy_traits.hpp"
#include "output/cost_columns.hpp"
#include "output/result_json.hpp"
#include "output/study/point_json.hpp"
#include "output/study/sweep_output.hpp"

namespace milkrun {
namespace {

using nlohmann::ordered_json;
using Row = std::vector<DataTable::Cell>;

Row figure_cells(const CostParts& parts, const PointFigures& figures) {
  return cost_cells({figures.cost.total()}, parts, figures.cost,
                    {cell_or_empty(figures.cost_per_unit()), figures.delivered,
                     std::int64_t{std::ssize(figures.plan.routes)}, std::int64_t{figures.trips},
                     std::int64_t{figures.busiest_period_trips}, figures.service_level, figures.bought,
                     figures.sold, figures.shortage_probability});
}

Row point_row(const CostParts& parts, const Sweep& sweep, int index) {
  const SweepPoint& point = sweep.points[index];
  Row row(point.values.begin(), point.values.end());
  row.emplace_back(std::string(status_name(point.status)));
  const Row figures = figure_cells(parts, point.figures.value_or(PointFigures{}));
  for (const DataTable::Cell& cell : figures) row.push_back(point.figures ? cell : DataTable::Cell());
  if (sweep.storage_cost) {
    row.emplace_back(point.storage);
    row.push_back(cell_or_empty(sweep.total_with_storage(point)));
    row.emplace_back(std::ranges::find(sweep.best_sizes, index, &BestSize::point) != sweep.best_sizes.end());
  }
  if (traits_of(sweep.policy).adapts) {
    row.emplace_back(std::string(policy_name(sweep.policy)));
    row.push_back(cell_or_empty(point.figures ? point.figures->total_margin : std::nullopt));
  }
  row.push_back(point.outcome ? std::string(outcome_name(*point.outcome)) : DataTable::Cell());
  row.push_back(point.message.empty() ? DataTable::Cell() : point.message);
  return row;
}

}  // namespace

ordered_json to_json(const Instance& instance, const Sweep& sweep) {
  ordered_json json = {{"format_version", result_format_version}, {"instance", instance->name}};
  json["method"] = sweep.method ? ordered_json(method_name(*sweep.method)) : ordered_json();
  json["policy"] = policy_name(sweep.policy);
  json["simulated"] = traits_of(sweep.policy).adapts;
  for (const SweepAxis& axis : sweep.axes) {
    json["axes"].push_back({{"input", axis.input}, {"scale", axis.scale}, {"values", axis.values}});
  }
  json["unfinished"] = sweep.unfinished;
  json["storage_cost"] = to_json(sweep.storage_cost);
  ordered_json points = ordered_json::array();
  for (const SweepPoint& point : sweep.points) {
    points.push_back(to_json(instance.data(), sweep.axes, point));
    if (sweep.storage_cost) points.back()["total_with_storage"] = to_json(sweep.total_with_storage(point));
  }
  json["best_sizes"] = ordered_json::array();
  for (const BestSize& best : sweep.best_sizes) {
    const ordered_json& point = points[best.point];
    json["best_sizes"].push_back({{"values", point["values"]},
                                  {"storage", point["storage"]},
                                  {"total_with_storage", point["total_with_storage"]},
                                  {"at_edge", best.at_edge}});
  }
  json["points"] = std::move(points);
  return json;
}

DataTable sweep_table(const InstanceData& data, const Sweep& sweep) {
  const CostParts parts = cost_parts(data);
  DataTable table{"sweep"};
  std::vector<std::string>& columns = table.columns;
  for (const SweepAxis& axis : sweep.axes) columns.push_back(axis.input);
  columns.insert(columns.end(), {"status", "total"});
  columns = cost_columns(std::move(columns), parts,
                         {"cost_per_unit", "delivered", "routes", "trips", "busiest_period_trips",
                          "service_level", "bought", "sold", "shortage_probability"});
  if (sweep.storage_cost) columns.insert(columns.end(), {"storage", "total_with_storage", "best"});
  if (traits_of(sweep.policy).adapts) columns.insert(columns.end(), {"simulated_policy", "total_margin"});
  columns.insert(columns.end(), {"outcome", "message"});
  for (int index = 0; index < std::ssize(sweep.points); ++index)
    table.rows.push_back(point_row(parts, sweep, index));
  return table;
}

}  // namespace milkrun
