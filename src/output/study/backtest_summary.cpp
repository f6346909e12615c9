#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>

#include "model/calendar.hpp"
#include "model/policy_traits.hpp"
#include "output/cost_columns.hpp"
#include "output/study/backtest_output.hpp"
#include "output/terminal_text.hpp"
#include "output/wording.hpp"
#include "support/text.hpp"

namespace milkrun {
namespace {

double money_size(const BacktestRun& run) {
  return run.predicted.cost.tactical() + std::abs(run.predicted.cost.purchasing);
}

std::string signed_figure(double value, double size) {
  const std::string text = figure(std::abs(value), size);
  return (text == figure(0, size) ? "" : value < 0 ? "-" : "+") + text;
}

/// "4.1% above the model's", for a ratio of 1.041.
std::string against_model(double ratio) {
  return fmt::format("{} {} the model's", percent(std::abs(ratio - 1)), ratio < 1 ? "below" : "above");
}

}  // namespace

std::string run_title(const BacktestRun& run) {
  const std::map<std::string, std::string> models{{"own", "The instance's model"},
                                                  {"normal", "Normal supply"},
                                                  {"regimes", "Regimes"},
                                                  {"seasons", "Seasons and regimes"}};
  return fmt::format("{}, {} policy", models.at(run.model), policy_name(run.policy));
}

std::string split_text(const Backtest& backtest) {
  const std::vector<std::chrono::sys_days>& days = backtest.runs.front().replayed.whole.days;
  return fmt::format("Fitted from {} until the split at {}, and replayed on {} from {}.",
                     iso_date(backtest.first_fitted_day), iso_date(backtest.split),
                     counted(std::ssize(days), "day"), iso_dates(days.front(), days.back()));
}

std::string miss_text(const InstanceData& data, const BacktestRun& run) {
  const double size = money_size(run);
  const double predicted = run.predicted.cost.total();
  const std::string share = saving_share(run.miss(), predicted);
  std::string text =
      fmt::format("{}The later days cost {} per {}, which is {}{} {} than the {} {}.",
                  run.replayed.interrupted ? "This run was interrupted, so its figures are rough. " : "",
                  with_unit(figure(predicted + run.miss(), size), data.units.currency), cycle_noun(data),
                  figure(std::abs(run.miss()), size), share.empty() ? "" : " (" + share + ")",
                  run.miss() < 0 ? "less" : "more", figure(predicted, size),
                  traits_of(run.policy).adapts ? "that a simulation of the model predicted" : "predicted");
  std::vector<std::string> means;
  if (run.whole.supply_ratio) means.push_back("supply was " + against_model(*run.whole.supply_ratio));
  if (run.whole.demand_ratio) means.push_back("demand was " + against_model(*run.whole.demand_ratio));
  if (!means.empty())
    text += fmt::format(" Their mean {}, which accounts for {}.", listed(means),
                        signed_figure(run.miss_from_mean, size));
  if (constexpr double notable = 0.002; std::abs(run.whole.season) > notable * size)
    text += fmt::format(" They hold some months more often than others, which accounts for {}.",
                        signed_figure(run.whole.season, size));
  return text + fmt::format(" That leaves {} to the model's own error and the luck of the days.",
                            signed_figure(run.other_miss(), size));
}

FigureTable outcome_table(const InstanceData& data, const BacktestRun& run) {
  FigureTable table{{heading_with_unit(fmt::format("Per {}", cycle_noun(data)), data.units.currency),
                     "Predicted", "Replayed", "Difference"}};
  const RunFigures& predicted = run.predicted;
  const RunFigures& replayed = run.replayed.whole.figures;
  const double size = money_size(run);
  const auto add_money = [&](const char* label, double before, double after, bool total = false) {
    table.rows.push_back(
        {label, {figure(before, size), figure(after, size), signed_figure(after - before, size)}, total});
  };
  for (const CostPart& part : cost_parts(data))
    add_money(part.label, predicted.cost.*part.amount, replayed.cost.*part.amount);
  add_money("  of which the change in stock", predicted.settlement, replayed.settlement);
  add_money("Total", predicted.cost.total(), replayed.cost.total(), true);
  const auto add_share = [&](const char* label, double RunFigures::*share) {
    table.rows.push_back({label,
                          {percent(predicted.*share), percent(replayed.*share),
                           fmt::format("{:+.1f} points", 100 * (replayed.*share - predicted.*share))}});
  };
  add_share("Service level", &RunFigures::service_level);
  add_share("  at the worst customer", &RunFigures::worst_service_level);
  add_share("Trips that overflow", &RunFigures::overflow_share);
  return table;
}

FigureTable by_year_table(const InstanceData& data, const BacktestRun& run) {
  const CostParts parts = cost_parts(data);
  FigureTable table{with_parts<std::string>({""}, parts, std::mem_fn(&CostPart::heading),
                                            {"Total", "Service", "Overflow"})};
  if (run.whole.supply_ratio) table.headings.emplace_back("Supply");
  if (run.whole.demand_ratio) table.headings.emplace_back("Demand");
  const double size = money_size(run);
  const auto add = [&](std::string label, const RunFigures& figures, const Circumstances& circumstances) {
    const Cost& cost = figures.cost;
    std::vector cells = with_parts<std::string>(
        {}, parts, [&](const CostPart& part) { return figure(cost.*part.amount, size); },
        {figure(cost.total(), size), percent(figures.service_level), percent(figures.overflow_share)});
    for (const auto ratio : {&Circumstances::supply_ratio, &Circumstances::demand_ratio}) {
      const std::optional<double>& own = circumstances.*ratio;
      if (run.whole.*ratio) cells.push_back(own ? percent(*own, 0) : "");
    }
    table.rows.push_back({std::move(label), std::move(cells)});
  };
  for (std::size_t year = 0; year < run.years.size(); ++year)
    add(run.replayed.years[year].name(), run.replayed.years[year].figures, run.years[year]);
  add("Predicted", run.predicted, {0, 1, 1});
  table.rows.back().total = true;
  return table;
}

FigureTable runs_table(const InstanceData& data, const Backtest& backtest) {
  FigureTable table{
      {fmt::format("Per {}", cycle_noun(data)), "Predicted", "Replayed", "Miss", "From the mean", "Service"}};
  const double size = money_size(backtest.runs.front());
  for (const BacktestRun& run : backtest.runs) {
    const RunFigures& replayed = run.replayed.whole.figures;
    table.rows.push_back({run_title(run),
                          {figure(run.predicted.cost.total(), size), figure(replayed.cost.total(), size),
                           signed_figure(run.miss(), size), signed_figure(run.miss_from_mean, size),
                           percent(replayed.service_level)}});
  }
  return table;
}

std::string backtest_legend() {
  return "Purchasing includes the change in stock: over all days a fall is charged at the buying price and a "
         "rise credited at the selling "
         "price, and a single year hands its stock on at the mean of the two. Supply and demand are given as "
         "shares of what the model "
         "expected on those days.";
}

std::string backtest_summary(const InstanceData& data, const Backtest& backtest) {
  std::string text = wrapped(
      fmt::format("{}: a backtest. {}", data.name.empty() ? "Plan" : data.name, split_text(backtest)));
  for (const BacktestRun& run : backtest.runs) {
    text += "\n" + run_title(run) + "\n" + outcome_table(data, run).text() + "\n";
    if (run.years.size() > 1) text += by_year_table(data, run).text() + "\n";
    text += wrapped(miss_text(data, run), "  ");
  }
  if (backtest.runs.size() > 1) text += "\nSide by side\n" + runs_table(data, backtest).text();
  return text + "\n" + wrapped(backtest_legend());
}

}  // namespace milkrun
