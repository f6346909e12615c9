#pragma once

#include <vector>

#include "milkrun/evaluate.hpp"
#include "milkrun/instance.hpp"
#include "output/data_table.hpp"

namespace milkrun {

/// An evaluated plan as the tables schedule, levels, policy, trades, routes, customers, periods, costs and
/// violations, in that order. Routes, stops and periods count from 1. docs/report.md lists the columns.
std::vector<DataTable> plan_tables(const Instance& instance, const Evaluation& evaluation);

/// Two of those tables, for the properties of map features. One row per route, and one per customer.
DataTable routes_table(const Instance& instance, const Evaluation& evaluation);
DataTable customers_table(const Instance& instance, const Evaluation& evaluation);

}  // namespace milkrun
