#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "model/calendar.hpp"
#include "model/cost_parts.hpp"
#include "output/summary/sections.hpp"
#include "output/terminal_text.hpp"
#include "output/text_table.hpp"
#include "output/wording.hpp"
#include "output/year_output.hpp"
#include "support/text.hpp"

namespace milkrun {
namespace {

std::string busiest_clause(const InstanceData& data, const Evaluation& evaluation) {
  if (data.periods == 1 || evaluation.trips() == 0) return "";
  const int most = evaluation.busiest_period_trips();
  std::vector<std::string> busiest;
  for (int period = 0; period < data.periods; ++period) {
    const std::vector<int>& trips = evaluation.periods[period].trips;
    if (std::accumulate(trips.begin(), trips.end(), 0) == most) busiest.push_back(period_name(data, period));
  }
  return fmt::format(", with {} on the busiest {}{}", most, period_noun(data),
                     busiest.size() <= 2 ? fmt::format(" ({})", listed(busiest)) : "");
}

std::string headline(const Instance& instance, const Evaluation& evaluation) {
  const InstanceData& data = instance.data();
  return wrapped(fmt::format("{}: {}, a cycle of {}", data.name.empty() ? "Plan" : data.name,
                             counted(instance.customer_count(), "customer"),
                             counted(data.periods, period_noun(data)))) +
         wrapped(fmt::format("{} plan costs {} per {}. It has {} and {}{}.",
                             evaluation.feasible() ? "The" : "Not feasible, as listed at the end. The",
                             with_unit(evaluation.cost.total(), data.units.currency), cycle_noun(data),
                             counted(std::ssize(evaluation.routes), "route"),
                             counted(evaluation.trips(), "trip"), busiest_clause(data, evaluation)));
}

std::string cost_section(const InstanceData& data, const Evaluation& evaluation) {
  const Cost& cost = evaluation.cost;
  const Purchasing& market = evaluation.purchasing;
  const double delivered = evaluation.delivered;
  const double largest = std::max(cost.tactical(), std::abs(cost.purchasing));
  const std::string unit = unit_noun(data);
  TextTable table({TextTable::left(""), TextTable::right(fmt::format("Per {}", cycle_noun(data))),
                   TextTable::right(delivered > 0 ? "Per " + unit : "")});
  const auto add = [&](const std::string& label, double value) {
    table.add_row(
        {label, figure(value, largest), delivered > 0 ? figure(value / delivered, largest / delivered) : ""});
  };
  for (const CostPart& part : cost_parts(data)) add(part.label, cost.*part.amount);
  add("  bought", market.purchase_cost);
  add("  sold", -market.sales_revenue);
  add("  orders", market.order_cost);
  add("  shortages", market.shortage_cost);
  if (data.producer.holding_cost > 0) add("  holding at the plant", market.holding_cost);
  table.add_rule();
  add("Total", cost.total());
  return fmt::format("\nCosts{}, for {} delivered per {}\n{}", summary::in_unit(data.units.currency),
                     with_unit(delivered, data.units.quantity), cycle_noun(data), table.text());
}

std::string years_section(const InstanceData& data, const std::optional<YearRange>& years) {
  if (!years) return "";
  std::string text = "\nYears: single ones differ from that mean\n" + year_table(data, *years).text();
  for (const std::string& remark : year_remarks(data, *years)) text += wrapped(remark, "  ");
  return text;
}

std::string visited_section(const Solution& solution) {
  if (solution.visited.empty()) return "";
  TextTable table({TextTable::right("eta1"), TextTable::right("eta2"), TextTable::right("Tactical"),
                   TextTable::right("Purchasing"), TextTable::right("Total"), TextTable::left("MIP"),
                   TextTable::right("Time")});
  const double largest = solution.evaluation.cost.tactical();
  for (const VisitedPoint& point : solution.visited) {
    const std::string gap = point.gap ? "gap " + percent(*point.gap, 2) : "no bound reached";
    table.add_row({readable(point.eta1), readable(point.eta2), figure(point.cost.tactical(), largest),
                   figure(point.cost.purchasing, largest), figure(point.cost.total(), largest),
                   point.optimal ? "optimal" : gap, seconds_text(point.seconds)});
  }
  return "\nPoints visited: the penalties on uneven load means and variances, and the true costs of each "
         "plan\n" +
         table.text();
}

std::string plan_sections(const InstanceData& data, const Evaluation& evaluation, Detail detail) {
  return summary::routes(data, evaluation, detail) + summary::loads(data, evaluation, detail) +
         summary::levels(data, evaluation, detail) + summary::buying(data, evaluation.purchasing, detail) +
         (evaluation.months.empty()
              ? ""
              : "\nMonths: what is made, traded and spent in each. All other figures are the year's means\n" +
                    month_table(data, evaluation).text());
}

}  // namespace

std::string summary_text(const Instance& instance, const Evaluation& evaluation, Detail detail,
                         const std::optional<YearRange>& years) {
  return headline(instance, evaluation) + plan_sections(instance.data(), evaluation, detail) +
         cost_section(instance.data(), evaluation) + years_section(instance.data(), years) +
         (evaluation.feasible() ? "\nThe plan meets every constraint.\n"
                                : summary::violations(evaluation, detail));
}

std::string summary_text(const Instance& instance, const Solution& solution, Detail detail,
                         const std::optional<YearRange>& years) {
  const InstanceData& data = instance.data();
  const Evaluation& evaluation = solution.evaluation;
  std::string text = headline(instance, evaluation) + plan_sections(data, evaluation, detail) +
                     visited_section(solution) + cost_section(data, evaluation) + years_section(data, years);
  text += fmt::format("\nMethod: {}, {}\n", method_name(solution.method), seconds_text(solution.seconds));
  text += wrapped(outcome_text(solution), "  ");
  for (const auto& sentence : {saving_text(data, solution), bound_text(data, solution)}) {
    if (sentence) text += wrapped(*sentence, "  ");
  }
  return text + summary::violations(evaluation, detail);
}

}  // namespace milkrun
