#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "model/calendar.hpp"
#include "model/cost_parts.hpp"
#include "output/study/comparison_output.hpp"
#include "output/terminal_text.hpp"
#include "output/text_table.hpp"
#include "output/wording.hpp"
#include "support/text.hpp"

namespace milkrun {
namespace {

constexpr std::size_t changes_shown = 30;

/// A table with a column for each contender that has a plan.
class SideBySide {
 public:
  explicit SideBySide(const Comparison& comparison)
      : comparison_(comparison), table_(columns_of(comparison)) {}

  void add_texts(std::string heading, const std::function<std::string(const Contender&)>& text_of) {
    std::vector<std::string> cells = {std::move(heading)};
    for (const Contender& contender : comparison_.contenders) {
      if (contender.evaluation) cells.push_back(text_of(contender));
    }
    table_.add_row(std::move(cells));
  }

  /// `typical` sets the number of decimals.
  void add_figures(std::string heading, double typical,
                   const std::function<double(const Evaluation&)>& value_of) {
    add_texts(std::move(heading),
              [&](const Contender& one) { return figure(value_of(one.evaluation.value()), typical); });
  }

  void add_rule() { table_.add_rule(); }
  [[nodiscard]] std::string text() const { return table_.folded(1); }

 private:
  static std::vector<TextTable::Column> columns_of(const Comparison& comparison) {
    std::vector<TextTable::Column> columns = {TextTable::left("")};
    for (const Contender& contender : comparison.contenders) {
      if (contender.evaluation) columns.push_back({contender.name});
    }
    return columns;
  }

  const Comparison& comparison_;
  TextTable table_;
};

std::string difference_text(double total, double baseline) {
  const double difference = total - baseline;
  if (std::abs(difference) <= 1e-9 * std::abs(baseline)) return "-";
  const std::string amount = (difference > 0 ? "+" : "") + figure(difference, std::abs(baseline));
  return baseline > 0 ? fmt::format("{} ({:+.2f}%)", amount, 100 * difference / baseline) : amount;
}

void add_costs(SideBySide& table, const InstanceData& data, const Evaluation& baseline) {
  const double typical = std::max(std::abs(baseline.cost.total()), baseline.cost.tactical());
  for (const CostPart& part : cost_parts(data))
    table.add_figures(part.heading, typical, [&](const Evaluation& plan) { return plan.cost.*part.amount; });
  table.add_figures("Total", typical, [](const Evaluation& plan) { return plan.cost.total(); });
  table.add_texts("Difference", [&](const Contender& one) {
    return difference_text(one.evaluation.value().cost.total(), baseline.cost.total());
  });
}

void add_operations(SideBySide& table, const InstanceData& data, const Evaluation& baseline) {
  constexpr double whole = 1e6;
  table.add_figures("Routes", whole,
                    [](const Evaluation& plan) { return static_cast<double>(plan.routes.size()); });
  table.add_figures("Trips", whole, &Evaluation::trips);
  table.add_figures(fmt::format("Trips on the busiest {}", period_noun(data)), whole,
                    &Evaluation::busiest_period_trips);
  const std::string& unit = data.units.quantity;
  table.add_figures(heading_with_unit("Bought", unit), baseline.delivered,
                    [](const Evaluation& plan) { return plan.purchasing.bought; });
  table.add_figures(heading_with_unit("Sold", unit), baseline.delivered,
                    [](const Evaluation& plan) { return plan.purchasing.sold; });
  table.add_texts("Chance of a shortage", [](const Contender& one) {
    return percent(one.evaluation.value().purchasing.shortage_probability);
  });
  table.add_rule();
  for (int period = 0; period < data.periods; ++period) {
    table.add_figures(heading_with_unit("Load, " + period_name(data, period), unit), baseline.delivered,
                      [&](const Evaluation& plan) { return plan.periods[period].load_mean; });
  }
}

std::string verdict(const Contender& contender) {
  if (!contender.feasible()) return "infeasible";
  if (contender.outcome == Outcome::optimal) return "proven optimal";
  if (contender.outcome == Outcome::time_limit) return "hit the time limit";
  return contender.outcome == Outcome::interrupted ? "interrupted" : "feasible";
}

std::string side_by_side(const InstanceData& data, const Comparison& comparison) {
  SideBySide table(comparison);
  add_costs(table, data, comparison.baseline_evaluation());
  table.add_rule();
  add_operations(table, data, comparison.baseline_evaluation());
  table.add_rule();
  table.add_texts("Status", verdict);
  if (std::ranges::any_of(comparison.contenders,
                          [](const Contender& one) { return one.seconds.has_value(); })) {
    table.add_texts("Time",
                    [](const Contender& one) { return one.seconds ? seconds_text(*one.seconds) : "-"; });
  }
  return table.text();
}

std::string schedule_text(const InstanceData& data, const Route& route) {
  std::vector<std::string> labels;
  for (const int period : route.periods) labels.push_back(period_label(data, period));
  const std::string when = (follows_weekdays(data) ? "on "
                            : labels.size() == 1   ? "in period "
                                                   : "in periods ") +
                           listed(labels);
  return data.vehicles.size() > 1 ? when + " by " + data.vehicles[route.vehicle].id : when;
}

std::string change_line(const InstanceData& data, const Plan& baseline, const Plan& plan,
                        const RouteChange& change) {
  const Route& route = change.after ? plan.routes[*change.after] : baseline.routes[change.before.value()];
  const std::string text = stops_text(data, route) + " " + schedule_text(data, route);
  if (!change.before || !change.after) return wrapped(text, change.after ? "  new      " : "  gone     ");
  const Route& old = baseline.routes[*change.before];
  std::vector<std::string> was;
  if (old.stops != route.stops) was.push_back("in the order " + stops_text(data, old));
  if (old.periods != route.periods || old.vehicle != route.vehicle) was.push_back(schedule_text(data, old));
  return wrapped(text + "; was " + listed(was), "  changed  ");
}

std::string changes_text(const InstanceData& data, const Contender& baseline, const Contender& contender) {
  const Plan& plan = contender.evaluation.value().plan;
  const std::vector<RouteChange>& changes = contender.changes;
  const auto kept = std::ssize(plan.routes) - std::ranges::count_if(changes, [](const RouteChange& change) {
                      return change.after.has_value();
                    });
  if (changes.empty())
    return wrapped(fmt::format("{} is the same plan as {}.", contender.name, baseline.name));
  std::string text = wrapped(fmt::format("From {} to {}, with {} unchanged:", baseline.name, contender.name,
                                         counted(kept, "route")));
  for (std::size_t index = 0; index < std::min(changes.size(), changes_shown); ++index) {
    text += change_line(data, baseline.evaluation.value().plan, plan, changes[index]);
  }
  if (changes.size() > changes_shown)
    text += fmt::format("  And {} more; --json lists them all.\n", changes.size() - changes_shown);
  return text;
}

}  // namespace

std::string comparison_summary(const Instance& instance, const Comparison& comparison) {
  const InstanceData& data = instance.data();
  std::string text =
      wrapped(fmt::format("Comparison{}{}. {} per {}.", data.name.empty() ? "" : " on ", data.name,
                          heading_with_unit("Costs", data.units.currency), cycle_noun(data)));
  if (comparison.baseline) text += "\n" + side_by_side(data, comparison);
  for (const Contender& contender : comparison.contenders) {
    if (contender.feasible()) continue;
    text += "\n" +
            wrapped(fmt::format("{} {}: {}", contender.name,
                                contender.evaluation ? "is infeasible" : "gave no plan", contender.message));
  }
  if (!comparison.baseline) return text;
  const Contender& baseline = comparison.contenders[*comparison.baseline];
  for (const Contender& contender : comparison.contenders) {
    if (contender.evaluation && &contender != &baseline)
      text += "\n" + changes_text(data, baseline, contender);
  }
  if (comparison.cheapest) {
    text += "\n" + wrapped(fmt::format("The cheapest feasible plan here is {}.",
                                       comparison.contenders[*comparison.cheapest].name));
  }
  return text;
}

}  // namespace milkrun
