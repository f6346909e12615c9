#pragma once

#include "input/json/field.hpp"

// The vocabulary of an instance file. A test holds schema/instance.schema.json to it.
namespace milkrun::input::keys {

inline Keys joined(Keys first, const Keys& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

inline Keys instance() {
  return {"periods",
          "producer",
          "customers",
          "vehicles",
          "costs",
          "service",
          "market",
          "name",
          "first_weekday",
          "customer_defaults",
          "distances",
          "durations",
          "detour_factor",
          "speed",
          "stock_step",
          "units",
          "format_version",
          "$schema",
          "demand_correlation"};
}
inline Keys site() { return {"id", "x", "y", "lat", "lon"}; }
inline Keys producer() { return joined(site(), {"supply", "capacity", "holding_cost", "closed", "window"}); }
inline Keys customer_defaults() {
  return {"demand", "capacity", "closed", "service_level", "stop_duration", "vehicles", "window"};
}
inline Keys customer() { return joined(site(), customer_defaults()); }
inline Keys vehicle() {
  return {"id",           "capacity",    "fixed_cost", "cost_per_distance", "max_trips_per_period",
          "max_distance", "max_duration"};
}
inline Keys costs() { return {"holding", "emergency"}; }
inline Keys service() { return {"customer", "vehicle", "vehicle_test", "multiple_loads"}; }
inline Keys market() { return {"buy_price", "sell_price", "order_cost", "shortage_cost"}; }
inline Keys units() { return {"quantity", "currency", "distance"}; }

inline Keys one_period() { return {"mean", "sd", "cv", "distribution", "values"}; }
inline Keys quantity() { return joined(one_period(), {"by_period"}); }
inline Keys supply_quantity() { return joined(quantity(), {"record", "seasons"}); }
inline Keys demand_quantity() { return joined(quantity(), {"seasons", "loading"}); }
inline Keys demand_correlation() { return {"between_customers", "memory", "retention", "surge"}; }
inline Keys regime() { return joined(quantity(), {"name", "up_to"}); }
inline Keys regime_chain() { return {"regimes", "transitions", "record", "seasons"}; }
inline Keys recorded_day() { return {"date", "output", "forecasts"}; }

inline Keys table() { return {"sheet", "encoding", "delimiter", "decimal"}; }
inline Keys customer_table() { return joined({"file", "columns", "number_duplicates"}, table()); }
inline Keys matrix_file() { return joined({"file", "unit", "column"}, table()); }
inline Keys history() {
  return joined({"history", "column", "site", "months", "from", "to", "factor", "scale_to_mean", "sum_rows",
                 "gaps_are_zero", "hourly_rate", "date_column", "site_column", "date_order", "readings",
                 "rate_per", "time_zone", "stamps"},
                table());
}
inline Keys demand_history() { return joined(history(), {"distribution", "by_weekday", "seasons"}); }
inline Keys supply_history() { return joined(demand_history(), {"regimes", "forecasts"}); }

// Each in the order of its enumeration.
inline Keys families() { return {"normal", "gamma", "lognormal", "empirical"}; }
inline Keys date_orders() { return {"dmy", "mdy", "ymd"}; }
inline Keys rate_times() { return {"second", "minute", "hour", "day"}; }
inline Keys stamps() { return {"start", "end"}; }
inline Keys vehicle_tests() { return {"per_delivery", "paper"}; }

}  // namespace milkrun::input::keys
