#include <nlohmann/json.hpp>

#include "model/calendar.hpp"
#include "output/cost_columns.hpp"
#include "output/result_json.hpp"
#include "output/study/backtest_output.hpp"

namespace milkrun {
namespace {

nlohmann::ordered_json run_figures_json(const InstanceData& data, const RunFigures& figures) {
  return {{"cost", cost_json(data, figures.cost)},
          {"settlement", figures.settlement},
          {"service_level", figures.service_level},
          {"worst_service_level", figures.worst_service_level},
          {"overflow_share", figures.overflow_share}};
}

nlohmann::ordered_json stretch_json(const InstanceData& data, const BacktestRun& run, const Stretch& stretch,
                                    const Circumstances& circumstances) {
  nlohmann::ordered_json json = {{"name", stretch.name()},
                                 {"first_day", iso_date(stretch.days.front())},
                                 {"last_day", iso_date(stretch.days.back())},
                                 {"days", stretch.days.size()}};
  json.update(run_figures_json(data, stretch.figures));
  json.update({{"predicted_total", run.predicted.cost.total() + circumstances.season},
               {"supply_ratio", to_json(circumstances.supply_ratio)},
               {"demand_ratio", to_json(circumstances.demand_ratio)}});
  return json;
}

nlohmann::ordered_json backtest_run_json(const InstanceData& data, const BacktestRun& run) {
  nlohmann::ordered_json years = nlohmann::ordered_json::array();
  for (std::size_t year = 0; year < run.years.size(); ++year)
    years.push_back(stretch_json(data, run, run.replayed.years[year], run.years[year]));
  return {{"model", run.model},
          {"policy", policy_name(run.policy)},
          {"predicted", run_figures_json(data, run.predicted)},
          {"replayed", stretch_json(data, run, run.replayed.whole, run.whole)},
          {"miss",
           {{"total", run.miss()},
            {"months", run.whole.season},
            {"mean", run.miss_from_mean},
            {"other", run.other_miss()}}},
          {"years", years},
          {"interrupted", run.replayed.interrupted},
          {"warnings", run.replayed.warnings}};
}

}  // namespace

nlohmann::ordered_json to_json(const Instance& instance, const Backtest& backtest) {
  nlohmann::ordered_json json = {{"format_version", result_format_version},
                                 {"instance", instance->name},
                                 {"split", iso_date(backtest.split)}};
  json.update(backtest_run_json(instance.data(), backtest.runs.front()));
  for (const BacktestRun& run : backtest.runs)
    json["runs"].push_back(backtest_run_json(instance.data(), run));
  return json;
}

DataTable backtest_table(const InstanceData& data, const Backtest& backtest) {
  const CostParts parts = cost_parts(data);
  DataTable table{"backtest", cost_columns({"model", "policy", "row", "days"}, parts,
                                           {"total", "settlement", "service_level", "worst_service_level",
                                            "overflow_share", "supply_ratio", "demand_ratio"})};
  for (const BacktestRun& run : backtest.runs) {
    const auto add = [&](const std::string& name, std::size_t days, const RunFigures& figures,
                         const Circumstances& circumstances) {
      table.rows.push_back(
          cost_cells({run.model, std::string(policy_name(run.policy)), name,
                      days > 0 ? DataTable::Cell(static_cast<std::int64_t>(days)) : DataTable::Cell()},
                     parts, figures.cost,
                     {figures.cost.total(), figures.settlement, figures.service_level,
                      figures.worst_service_level, figures.overflow_share,
                      cell_or_empty(circumstances.supply_ratio), cell_or_empty(circumstances.demand_ratio)}));
    };
    add("predicted", 0, run.predicted, {});
    add("replayed", run.replayed.whole.days.size(), run.replayed.whole.figures, run.whole);
    for (std::size_t year = 0; year < run.years.size(); ++year) {
      const Stretch& stretch = run.replayed.years[year];
      add(stretch.name(), stretch.days.size(), stretch.figures, run.years[year]);
    }
  }
  return table;
}

}  // namespace milkrun
