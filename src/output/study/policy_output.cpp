#include "output/study/policy_output.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "model/calendar.hpp"
#include "output/result_json.hpp"
#include "output/terminal_text.hpp"

#include "output/cost_columns.hpp"
#include "output/wording.hpp"
#include "support/text.hpp"

namespace milkrun {
namespace {

using nlohmann::ordered_json;

/// A share of a total that sales have made negative would mislead.
std::optional<double> share_saved(const PolicyComparison& comparison, std::size_t run) {
  const double baseline = comparison.runs.front().adjusted_total.mean;
  return baseline > 0 ? std::optional(comparison.savings[run].mean / baseline) : std::nullopt;
}

double money_size(const PolicyComparison& comparison) {
  const Simulation& baseline = comparison.runs.front();
  return std::max({baseline.transport.mean, baseline.holding.mean, std::abs(baseline.purchasing.mean)});
}

}  // namespace

ordered_json to_json(const Instance& instance, const Evaluation& predicted,
                     const PolicyComparison& comparison) {
  const auto cheapest = std::ranges::min_element(
      comparison.runs, {}, [](const Simulation& run) { return run.adjusted_total.mean; });
  ordered_json json = {{"format_version", result_format_version},
                       {"instance", instance->name},
                       {"baseline", policy_name(comparison.runs.front().policy)},
                       {"cheapest", policy_name(cheapest->policy)}};
  for (std::size_t run = 0; run < comparison.runs.size(); ++run) {
    ordered_json entry = to_json(instance, predicted, comparison.runs[run]);
    entry.erase("format_version");
    entry.erase("instance");
    entry["saving"] = to_json(comparison.savings[run]);
    entry["saving_share"] = to_json(share_saved(comparison, run));
    json["policies"].push_back(std::move(entry));
  }
  json["warnings"] = comparison.warnings;
  return json;
}

DataTable policy_table(const InstanceData& data, const PolicyComparison& comparison) {
  const CostParts parts = cost_parts(data);
  DataTable table{
      "policies",
      cost_columns({"policy", "adjusted_total", "saving", "saving_margin", "saving_share"}, parts,
                   {"settlement", "bought", "sold", "trips", "busiest_period_trips", "overflow_share",
                    "service_level", "worst_service_level", "dry_share", "shortage_probability", "cycles"})};
  for (std::size_t index = 0; index < comparison.runs.size(); ++index) {
    const Simulation& run = comparison.runs[index];
    const Estimate& saving = comparison.savings[index];
    table.rows.push_back(cost_cells(
        {std::string(policy_name(run.policy)), run.adjusted_total.mean, saving.mean,
         cell_or_empty(saving.margin), cell_or_empty(share_saved(comparison, index))},
        parts, mean_cost(run),
        {run.settlement.mean, run.bought.mean, run.sold.mean, run.trips.mean,
         std::int64_t{run.busiest_period_trips}, run.overflow_share.mean, run.service_level.mean,
         run.worst_service_level(), run.dry_share.mean, run.shortage_probability.mean, run.cycles}));
  }
  return table;
}

FigureTable policy_figures(const InstanceData& data, const PolicyComparison& comparison) {
  std::vector<FigureTable::Row> rows;
  const auto add = [&](std::string label, const auto& text_of) {
    rows.push_back({std::move(label), {}});
    for (const Simulation& run : comparison.runs) rows.back().cells.push_back(text_of(run));
  };
  const auto amount = [&](std::string label, Estimate Simulation::*field, double size) {
    add(std::move(label), [&](const Simulation& run) { return figure((run.*field).mean, size); });
  };
  const auto share = [&](std::string label, Estimate Simulation::*field) {
    add(std::move(label), [&](const Simulation& run) { return percent((run.*field).mean); });
  };
  const double money = money_size(comparison);
  for (const CostPart& part : cost_parts(data)) amount(part.label, part.simulated, money);
  amount("Change in stock, settled", &Simulation::settlement, money);
  amount(heading_with_unit("Adjusted total", data.units.currency), &Simulation::adjusted_total, money);
  rows.back().total = true;
  const double flow = comparison.runs.front().delivered.mean;
  amount(heading_with_unit("Bought", data.units.quantity), &Simulation::bought, flow);
  amount(heading_with_unit("Sold", data.units.quantity), &Simulation::sold, flow);
  add("Trips", [](const Simulation& run) { return fmt::format("{:.1f}", run.trips.mean); });
  add(fmt::format("Trips on the busiest {}", period_noun(data)),
      [](const Simulation& run) { return std::to_string(run.busiest_period_trips); });
  share("Trips that overflowed", &Simulation::overflow_share);
  share("Service, over all deliveries", &Simulation::service_level);
  add("Service of the worst served",
      [](const Simulation& run) { return percent(run.worst_service_level()); });
  share(fmt::format("Share of {}s that a tank was dry", period_noun(data)), &Simulation::dry_share);
  share(fmt::format("Share of {}s that the plant was short", period_noun(data)),
        &Simulation::shortage_probability);
  FigureTable table{{fmt::format("Per {}", cycle_noun(data))}, std::move(rows)};
  for (const Simulation& run : comparison.runs) table.headings.emplace_back(policy_name(run.policy));
  return table;
}

std::string days_text(const InstanceData& data, const Simulation& simulation) {
  const std::string cycles = fmt::format("{} {}{}", readable(simulation.cycles), cycle_noun(data),
                                         simulation.cycles == 1 ? "" : "s");
  const std::optional<Replay>& replay = simulation.replay;
  return replay ? fmt::format("a replay of {} ({}), from {} to {}", counted(replay->days, "day"), cycles,
                              iso_date(replay->first_day), iso_date(replay->last_day))
                : "a simulation of " + cycles;
}

std::string policy_saving_text(const InstanceData& data, const PolicyComparison& comparison,
                               std::size_t run) {
  const Simulation& baseline = comparison.runs.front();
  if (baseline.interrupted || comparison.runs[run].interrupted)
    return "The simulation was interrupted, so the policies did not run on the same days and no saving is "
           "stated.";
  const Estimate& saving = comparison.savings[run];
  const auto shown = [&](double value) { return figure(value, money_size(comparison)); };
  const std::string share = saving_share(saving.mean, baseline.adjusted_total.mean);
  std::string text = fmt::format("The {} policy costs {} per {}{} {} than the {} policy",
                                 policy_name(comparison.runs[run].policy),
                                 with_unit(shown(std::abs(saving.mean)), data.units.currency),
                                 cycle_noun(data), share.empty() ? "" : " (" + share + ")",
                                 saving.mean < 0 ? "more" : "less", policy_name(baseline.policy));
  if (!saving.margin) return text + ". The run is too short for an interval.";
  text += fmt::format(", give or take {} with 95% confidence.", shown(*saving.margin));
  return std::abs(saving.mean) > *saving.margin ? text : text + " That is within chance.";
}

std::string policy_summary(const Instance& instance, const PolicyComparison& comparison) {
  const InstanceData& data = instance.data();
  std::string text =
      wrapped(fmt::format("{}: policies on the same days, in {}", data.name.empty() ? "Plan" : data.name,
                          days_text(data, comparison.runs.front()))) +
      "\n" + policy_figures(data, comparison).text() + "\n";
  for (std::size_t run = 1; run < comparison.runs.size(); ++run)
    text += wrapped(policy_saving_text(data, comparison, run));
  return text;
}

}  // namespace milkrun
