#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "model/calendar.hpp"
#include "output/summary/sections.hpp"
#include "output/terminal_text.hpp"
#include "output/text_table.hpp"
#include "output/wording.hpp"
#include "support/text.hpp"

namespace milkrun {
namespace {

std::string run_description(const InstanceData& data, const Simulation& simulation) {
  const std::string cycles = fmt::format("{} {}{}", readable(simulation.cycles), cycle_noun(data),
                                         simulation.cycles == 1 ? "" : "s");
  const std::string name = data.name.empty() ? "Plan" : data.name;
  std::string text;
  if (const auto& replay = simulation.replay) {
    text = wrapped(fmt::format("{}: a replay of {} ({}), from {} to {}", name, counted(replay->days, "day"),
                               cycles, iso_date(replay->first_day), iso_date(replay->last_day)));
    if (replay->missing_days > 0) {
      text += wrapped(
          fmt::format("Left out: {} that the history does not cover.", counted(replay->missing_days, "day")));
    }
  } else {
    text = wrapped(fmt::format("{}: a simulation of {}", name, cycles));
  }
  if (simulation.interrupted) text += "Interrupted: the figures cover only that much.\n";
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

std::string comparison_section(const InstanceData& data, const Evaluation& predicted,
                               const Simulation& simulation) {
  TextTable table({TextTable::left(""), TextTable::right(simulation.replay ? "Replayed" : "Simulated"),
                   TextTable::left(simulation.total.margin ? "95% interval" : ""),
                   TextTable::right("Predicted"), TextTable::right("Difference")});
  // A figure too small to show has no meaningful relative difference.
  const auto add = [&](const std::string& label, const Estimate& estimate, double expected, double largest) {
    const auto shown = [&](double value) { return figure(value, largest / 100); };
    const bool comparable = std::abs(expected) > 1e-4 * largest;
    table.add_row({label, shown(estimate.mean), margin_text(estimate, shown), shown(expected),
                   comparable ? signed_percent((estimate.mean - expected) / std::abs(expected)) : ""});
  };
  const Cost& cost = predicted.cost;
  const double money = std::max(cost.tactical(), std::abs(cost.purchasing));
  add("Transport", simulation.transport, cost.transport, money);
  add("Holding at customers", simulation.holding, cost.holding, money);
  add("Emergency shipments", simulation.emergency, cost.emergency, money);
  add("Purchasing", simulation.purchasing, cost.purchasing, money);
  table.add_rule();
  add(heading_with_unit("Total", data.units.currency), simulation.total, cost.total(), money);
  table.add_row({});
  const Purchasing& market = predicted.purchasing;
  add(heading_with_unit("Bought", data.units.quantity), simulation.bought, market.bought,
      predicted.delivered);
  add(heading_with_unit("Sold", data.units.quantity), simulation.sold, market.sold, predicted.delivered);
  const auto share = [](double value) { return percent(value, 2); };
  table.add_row({fmt::format("Share of {}s short", period_noun(data)),
                 share(simulation.shortage_probability.mean),
                 margin_text(simulation.shortage_probability, share), share(market.shortage_probability)});
  return fmt::format("\nCosts and trade per {}\n{}", cycle_noun(data), table.text());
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
                   TextTable::right("Predicted"), TextTable::right("Fill rate"), TextTable::left(""),
                   TextTable::right("Predicted")});
  const auto share = [](double value) { return percent(value, 2); };
  for (std::size_t row = 0; row < shown; ++row) {
    const SimulatedCustomer& achieved = simulation.customers[order[row]];
    const CustomerEvaluation& expected = predicted.customers[order[row]];
    table.add_row({shortened(data.customers[order[row]].id, 40), share(achieved.service_level.mean),
                   margin_text(achieved.service_level, share), share(expected.service_level),
                   share(achieved.fill_rate.mean), margin_text(achieved.fill_rate, share),
                   share(expected.fill_rate)});
  }
  return fmt::format("\nCustomers{}\n", shown < order.size() ? ", the worst served first" : "") +
         table.text() + summary::rest_note(order.size(), shown, "customer") +
         wrapped(
             "Service is the share of deliveries that lasted until the next. Fill rate is the share of "
             "demand "
             "met straight from the tank.",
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
