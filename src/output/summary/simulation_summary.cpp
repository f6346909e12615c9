#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "model/cost_parts.hpp"
#include "model/policy_traits.hpp"
#include "output/study/policy_output.hpp"
#include "output/summary/sections.hpp"
#include "output/terminal_text.hpp"
#include "output/text_table.hpp"
#include "output/wording.hpp"
#include "support/text.hpp"

namespace milkrun {
namespace {

std::string run_description(const InstanceData& data, const Simulation& simulation) {
  const bool fixed = !traits_of(simulation.policy).adapts;
  std::string text =
      wrapped(fmt::format("{}: {}{}", data.name.empty() ? "Plan" : data.name, days_text(data, simulation),
                          fixed ? "" : fmt::format(", under the {} policy", policy_name(simulation.policy))));
  if (simulation.replay && simulation.replay->missing_days > 0) {
    text += wrapped(fmt::format("Left out: {} that the history does not cover.",
                                counted(simulation.replay->missing_days, "day")));
  }
  if (simulation.interrupted) text += "Interrupted: the figures cover only that much.\n";
  if (!fixed) {
    return text +
           wrapped(
               "The model predicts only what fixed levels cost. To set both policies on the same days, "
               "use `milkrun compare`.");
  }
  return text + wrapped(simulation.idealised
                            ? "Idealised: orders, demand and supply may be negative, as in the model."
                            : "Orders, demand and supply are never negative here. The model allows that, so "
                              "its predictions may differ a little.");
}

std::string signed_percent(double share) {
  return std::abs(share) < 0.0005 ? percent(0) : (share > 0 ? "+" : "") + percent(share);
}

template <class Format>
std::string margin_text(const Estimate& estimate, Format format) {
  return estimate.margin > 0.0 ? "+/- " + format(*estimate.margin) : "";
}

std::string predicted_heading(const Simulation& simulation) {
  return traits_of(simulation.policy).adapts ? "Model, fixed" : "Predicted";
}

std::string comparison_section(const InstanceData& data, const Evaluation& predicted,
                               const Simulation& simulation) {
  TextTable table({TextTable::left(""), TextTable::right(simulation.replay ? "Replayed" : "Simulated"),
                   TextTable::left(simulation.total.margin ? "95% interval" : ""),
                   TextTable::right(predicted_heading(simulation)), TextTable::right("Difference")});
  // A figure too small to show has no meaningful relative difference.
  const auto add = [&](const std::string& label, const Estimate& estimate, double expected, double largest) {
    const auto shown = [&](double value) { return figure(value, largest / 100); };
    const bool comparable = std::abs(expected) > 1e-4 * largest;
    table.add_row({label, shown(estimate.mean), margin_text(estimate, shown), shown(expected),
                   comparable ? signed_percent((estimate.mean - expected) / std::abs(expected)) : ""});
  };
  const Cost& cost = predicted.cost;
  const double money = std::max(cost.tactical(), std::abs(cost.purchasing));
  for (const CostPart& part : cost_parts(data))
    add(part.label, simulation.*part.simulated, cost.*part.amount, money);
  table.add_rule();
  add(heading_with_unit("Total", data.units.currency), simulation.total, cost.total(), money);
  const auto in_money = [&](double value) { return figure(value, money / 100); };
  table.add_row({"Change in stock, settled", in_money(simulation.settlement.mean)});
  add("Adjusted total", simulation.adjusted_total, cost.total(), money);
  table.add_row({});
  const Purchasing& market = predicted.purchasing;
  add(heading_with_unit("Bought", data.units.quantity), simulation.bought, market.bought,
      predicted.delivered);
  add(heading_with_unit("Sold", data.units.quantity), simulation.sold, market.sold, predicted.delivered);
  table.add_row({heading_with_unit("Change in stock", data.units.quantity),
                 figure(simulation.stock_change.mean, predicted.delivered / 100)});
  table.add_row(
      {"Trips", fmt::format("{:.1f}", simulation.trips.mean), "", std::to_string(predicted.trips())});
  const auto share = [](double value) { return percent(value, 2); };
  for (const auto& [label, estimate] :
       {std::pair{std::string("Share of trips that overflowed"), &simulation.overflow_share},
        {fmt::format("Share of {}s that a tank was dry", period_noun(data)), &simulation.dry_share}}) {
    table.add_row({label, share(estimate->mean), margin_text(*estimate, share)});
  }
  table.add_row({fmt::format("Share of {}s short", period_noun(data)),
                 share(simulation.shortage_probability.mean),
                 margin_text(simulation.shortage_probability, share), share(market.shortage_probability)});
  return fmt::format("\nCosts and trade per {}\n{}", cycle_noun(data), table.text()) +
         wrapped(
             "The change in stock is that of the plant and the tanks together. A fall is settled at the "
             "buying "
             "price, and a rise at the selling price.",
             "  ");
}

std::string service_section(const InstanceData& data, const Evaluation& predicted,
                            const Simulation& simulation, Detail detail) {
  std::vector<std::size_t> order(simulation.customers.size());
  std::iota(order.begin(), order.end(), 0);
  const std::size_t shown = summary::rows_shown(order.size(), 40, detail);
  if (shown < order.size()) {
    std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
      return simulation.customers[a].service_level.mean < simulation.customers[b].service_level.mean;
    });
  }
  TextTable table({TextTable::left("Customer"), TextTable::right("Service"), TextTable::left(""),
                   TextTable::right(predicted_heading(simulation)), TextTable::right("Fill rate"),
                   TextTable::left(""), TextTable::right(predicted_heading(simulation)),
                   TextTable::right("Dry")});
  const auto share = [](double value) { return percent(value, 2); };
  for (std::size_t row = 0; row < shown; ++row) {
    const SimulatedCustomer& achieved = simulation.customers[order[row]];
    const CustomerEvaluation& expected = predicted.customers[order[row]];
    table.add_row({shortened(data.customers[order[row]].id, 40), share(achieved.service_level.mean),
                   margin_text(achieved.service_level, share), share(expected.service_level),
                   share(achieved.fill_rate.mean), margin_text(achieved.fill_rate, share),
                   share(expected.fill_rate), share(achieved.dry_share.mean)});
  }
  return fmt::format("\nCustomers{}\n", shown < order.size() ? ", the worst served first" : "") +
         table.text() + summary::rest_note(order.size(), shown, "customer") +
         wrapped(
             fmt::format(
                 "Service is the share of deliveries that lasted until the next. Fill rate is the share of "
                 "demand met straight from the tank. Dry is the share of {}s that ended with back-orders.",
                 period_noun(data)),
             "  ");
}

}  // namespace

std::string summary_text(const Instance& instance, const Evaluation& predicted, const Simulation& simulation,
                         Detail detail) {
  const InstanceData& data = instance.data();
  return run_description(data, simulation) + comparison_section(data, predicted, simulation) +
         service_section(data, predicted, simulation, detail) + summary::violations(predicted, detail);
}

}  // namespace milkrun
