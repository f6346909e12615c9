#include "output/export/plan_tables.hpp"

#include <algorithm>
#include <numeric>

#include "model/calendar.hpp"
#include "model/seasons.hpp"
#include "output/cost_columns.hpp"
#include "output/result_json.hpp"
#include "output/wording.hpp"

namespace milkrun {
namespace {

using Cell = DataTable::Cell;

Cell counted_from_one(std::optional<int> index) { return index ? Cell(*index + 1) : Cell(); }

/// Empty when the cycle is not a whole number of weeks, so that a period has no fixed weekday.
Cell weekday(const InstanceData& data, int period) {
  return follows_weekdays(data) ? Cell(std::string(weekday_name(weekday_of(data, period)))) : Cell();
}

Cell regime(const InstanceData& data, int index) {
  return data.producer.supply.regimes.size() > 1 ? Cell(index + 1) : Cell();
}

Cell regime_words(const InstanceData& data, int index) {
  return data.producer.supply.regimes.size() > 1 ? Cell(regime_name(data, index)) : Cell();
}

std::string periods_in_order(const Route& route) {
  std::string text;
  for (const int period : route.periods) text += (text.empty() ? "" : " ") + std::to_string(period + 1);
  return text;
}

struct Run {
  int route;
  const Delivery* delivery;
};

/// Every delivery, in the order of a dispatcher's list: by period, then by route.
std::vector<Run> runs_by_period(const Evaluation& evaluation) {
  std::vector<Run> runs;
  for (int route = 0; route < std::ssize(evaluation.routes); ++route) {
    for (const Delivery& delivery : evaluation.routes[route].deliveries) runs.push_back({route, &delivery});
  }
  std::ranges::stable_sort(runs, {}, [](const Run& run) { return run.delivery->period; });
  return runs;
}

DataTable schedule_table(const InstanceData& data, const Evaluation& evaluation) {
  DataTable table{"schedule",
                  {"period", "weekday", "route", "vehicle", "trips", "stops", "distance", "load_mean",
                   "load_sd", "overflow_probability"}};
  for (const auto [index, delivery] : runs_by_period(evaluation)) {
    const Route& route = evaluation.plan.routes[index];
    table.rows.push_back({delivery->period + 1, weekday(data, delivery->period), index + 1,
                          data.vehicles[route.vehicle].id, delivery->trips, stops_text(data, route),
                          evaluation.routes[index].distance, delivery->load_mean, delivery->load_sd,
                          delivery->overflow_probability});
  }
  return table;
}

void add_levels(const InstanceData& data, const Evaluation& evaluation, DataTable& table) {
  for (const auto [index, delivery] : runs_by_period(evaluation)) {
    const std::vector<int>& stops = evaluation.plan.routes[index].stops;
    for (int stop = 0; stop < std::ssize(stops); ++stop) {
      const Customer& customer = data.customers[stops[stop]];
      table.rows.push_back({delivery->period + 1, weekday(data, delivery->period), index + 1, stop + 1,
                            customer.id, delivery->levels[stop], delivery->quantities[stop],
                            customer.capacity});
    }
  }
}

/// If demand has seasons, each month's.
DataTable levels_table(const InstanceData& data, const Evaluation& evaluation) {
  DataTable table{"levels",
                  {"period", "weekday", "route", "stop", "customer", "level", "quantity", "capacity"}};
  if (!has_seasonal_demand(data)) {
    add_levels(data, evaluation, table);
    return table;
  }
  table.columns.emplace_back("month");
  for (int month = 0; month < months_a_year; ++month) {
    add_levels(data, {.plan = evaluation.plan, .routes = evaluation.months[month].routes}, table);
    for (std::vector<Cell>& row : table.rows) row.resize(table.columns.size(), Cell(month + 1));
  }
  return table;
}

/// With seasons, a rule's row ends in the cycle of the year that it is for, and that one's month.
void add_rule_row(const InstanceData& data, const BuyingRule& rule, const std::vector<Cell>& figures,
                  DataTable& table) {
  std::vector<Cell> row{rule.period + 1, weekday(data, rule.period), regime(data, rule.regime),
                        regime_words(data, rule.regime)};
  row.insert(row.end(), figures.begin(), figures.end());
  if (row.size() < table.columns.size()) {
    row.emplace_back(rule.cycle + 1);
    row.emplace_back(Year(data.periods, true).season_of(rule.cycle * data.periods + rule.period).month + 1);
  }
  table.rows.push_back(std::move(row));
}

DataTable rule_table(const InstanceData& data, std::string name, const std::vector<std::string>& figures) {
  DataTable table{std::move(name), {"period", "weekday", "regime", "regime_name"}};
  table.columns.insert(table.columns.end(), figures.begin(), figures.end());
  if (has_seasons(data)) table.columns.insert(table.columns.end(), {"cycle", "month"});
  return table;
}

DataTable policy_table(const InstanceData& data, const Purchasing& purchasing) {
  DataTable table = rule_table(data, "policy", {"reorder_below", "order_up_to", "sell_above", "simple"});
  for (const BuyingRule& rule : purchasing.policy)
    add_rule_row(data, rule, {rule.reorder_below, rule.order_up_to, rule.sell_above, rule.simple}, table);
  return table;
}

DataTable trades_table(const InstanceData& data, const Purchasing& purchasing) {
  DataTable table = rule_table(data, "trades", {"from", "to", "target"});
  for (const BuyingRule& rule : purchasing.policy) {
    for (const Trade& trade : rule.trades)
      add_rule_row(data, rule, {trade.from, trade.to, trade.target}, table);
  }
  return table;
}

DataTable months_table(const CostParts& parts, const Evaluation& evaluation) {
  DataTable table{"months", cost_columns({"month", "supply", "delivered", "bought", "sold", "stock_change",
                                          "stock_mean", "shortage_probability"},
                                         parts, {"total"})};
  for (const MonthEvaluation& month : evaluation.months) {
    table.rows.push_back(
        cost_cells({std::ssize(table.rows) + 1, month.supply, month.delivered, month.bought, month.sold,
                    month.stock_change, month.stock_mean, month.shortage_probability},
                   parts, month.cost, {month.cost.total()}));
  }
  return table;
}

DataTable periods_table(const InstanceData& data, const Evaluation& evaluation) {
  DataTable table{"periods",
                  {"period", "weekday", "trips", "load_mean", "load_sd", "supply_mean", "supply_sd", "bought",
                   "sold", "stock_mean", "stock_low", "stock_high", "shortage_probability"}};
  for (int period = 0; period < data.periods; ++period) {
    const PeriodEvaluation& loads = evaluation.periods[period];
    const PlantPeriod& plant = evaluation.purchasing.periods[period];
    table.rows.push_back({period + 1, weekday(data, period),
                          std::reduce(loads.trips.begin(), loads.trips.end()), loads.load_mean, loads.load_sd,
                          data.producer.supply.mean(period), data.producer.supply.sd(period), plant.bought,
                          plant.sold, plant.stock_mean, plant.stock_low, plant.stock_high,
                          plant.shortage_probability});
  }
  return table;
}

DataTable costs_table(const CostParts& parts, const Evaluation& evaluation) {
  DataTable table{"costs", {"cost", "per_cycle", "per_unit"}};
  const auto add = [&](const std::string& name, double cost) {
    table.rows.push_back({name, cost, evaluation.delivered > 0 ? Cell(cost / evaluation.delivered) : Cell()});
  };
  for (const CostPart& part : parts) add(part.key, evaluation.cost.*part.amount);
  add("total", evaluation.cost.total());
  return table;
}

DataTable violations_table(const InstanceData& data, const Evaluation& evaluation) {
  DataTable table{"violations", {"constraint", "route", "customer", "period", "message"}};
  for (const Violation& violation : evaluation.violations) {
    table.rows.push_back({std::string(constraint_name(violation.constraint)),
                          counted_from_one(violation.route),
                          violation.customer ? Cell(data.customers[*violation.customer].id) : Cell(),
                          counted_from_one(violation.period), violation.message});
  }
  return table;
}

}  // namespace

DataTable routes_table(const Instance& instance, const Evaluation& evaluation) {
  const CostParts parts = route_cost_parts(instance.data());
  DataTable table{"routes",
                  cost_columns({"route", "vehicle", "stops", "periods", "distance", "duration"}, parts)};
  for (int index = 0; index < std::ssize(evaluation.routes); ++index) {
    const Route& route = evaluation.plan.routes[index];
    const RouteEvaluation& priced = evaluation.routes[index];
    table.rows.push_back(
        cost_cells({index + 1, instance->vehicles[route.vehicle].id, stops_text(instance.data(), route),
                    periods_in_order(route), priced.distance, cell_or_empty(priced.duration)},
                   parts, priced.cost));
  }
  return table;
}

DataTable customers_table(const Instance& instance, const Evaluation& evaluation) {
  DataTable table{"customers", {"customer", "route", "capacity", "service_level", "fill_rate"}};
  for (int index = 0; index < instance.customer_count(); ++index) {
    const Customer& customer = instance->customers[index];
    const CustomerEvaluation& served = evaluation.customers[index];
    table.rows.push_back({customer.id, counted_from_one(served.route), customer.capacity,
                          served.service_level, served.fill_rate});
  }
  return table;
}

std::vector<DataTable> plan_tables(const Instance& instance, const Evaluation& evaluation) {
  const InstanceData& data = instance.data();
  std::vector<DataTable> tables;
  tables.push_back(schedule_table(data, evaluation));
  tables.push_back(levels_table(data, evaluation));
  tables.push_back(policy_table(data, evaluation.purchasing));
  tables.push_back(trades_table(data, evaluation.purchasing));
  tables.push_back(routes_table(instance, evaluation));
  tables.push_back(customers_table(instance, evaluation));
  tables.push_back(periods_table(data, evaluation));
  tables.push_back(costs_table(cost_parts(data), evaluation));
  tables.push_back(violations_table(data, evaluation));
  if (!evaluation.months.empty()) tables.push_back(months_table(cost_parts(data), evaluation));
  return tables;
}

}  // namespace milkrun
