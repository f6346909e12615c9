#pragma once

#include <nlohmann/json_fwd.hpp>

#include "output/data_table.hpp"
#include "output/figure_table.hpp"
#include "study/backtest.hpp"

// Predictions beside what came of them. docs/real-years.md describes the fields and columns.
namespace milkrun {

nlohmann::ordered_json to_json(const Instance& instance, const Backtest& backtest);
/// For each run: a row for the prediction, one for the whole replay, and one for each year.
DataTable backtest_table(const InstanceData& data, const Backtest& backtest);

/// "Seasons and regimes, fixed levels".
std::string run_title(const BacktestRun& run);
/// A sentence on which days were fitted from, and which replayed.
std::string split_text(const Backtest& backtest);
/// Sentences on the miss, and on what explains it.
std::string miss_text(const InstanceData& data, const BacktestRun& run);
/// Each figure as predicted and as replayed.
FigureTable outcome_table(const InstanceData& data, const BacktestRun& run);
FigureTable by_year_table(const InstanceData& data, const BacktestRun& run);
/// A row for each run.
FigureTable runs_table(const InstanceData& data, const Backtest& backtest);
/// How stock is settled, and what the ratios are.
std::string backtest_legend();

/// For a person at a terminal.
std::string backtest_summary(const InstanceData& data, const Backtest& backtest);

}  // namespace milkrun
