#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/shared_options.hpp"
#include "input/reading.hpp"
#include "input/text/words.hpp"
#include "solver/infeasibility.hpp"
#include "support/text.hpp"

namespace milkrun::cli {
namespace {

std::string source_of_distances(const InstanceData& data) {
  if (!data.distances.empty()) return "a matrix";
  return fmt::format("{} times {}", data.geographic ? "great-circle km" : "straight lines",
                     data.detour_factor);
}

ExitCode run_check(Invocation& call) {
  const input::Reading reading = input::inspect_instance(call.text("INSTANCE").value_or(""));
  call.warn(reading.findings.warnings());
  if (!reading.instance) throw InputError(reading.findings.errors());
  const InstanceData& data = reading.instance->data();
  double demand = 0;
  double supply = 0;
  for (int period = 0; period < data.periods; ++period) {
    supply += data.producer.supply.mean(period) / data.periods;
    for (const Customer& customer : data.customers) demand += customer.demand[period].mean / data.periods;
  }
  std::vector<std::string> notes;
  for (const Problem& note : reading.conversions) notes.push_back(note.text());
  for (const Problem& note : reading.findings.notes()) notes.push_back(note.text());
  const StockTable table(*reading.instance, 0);
  std::vector<std::string> obstacles = unservable_customers(table);
  if (obstacles.empty()) obstacles = fleet_shortfalls(table);

  if (call.json()) {
    call.print_json({{"customers", data.customers.size()},
                     {"periods", data.periods},
                     {"mean_demand", demand},
                     {"mean_supply", supply},
                     {"notes", notes},
                     {"obstacles", obstacles}});
  } else {
    const auto label = [](const std::string& unit) { return unit.empty() ? "not named" : unit; };
    std::string text = fmt::format(
        "{} with {}, {} and a cycle of {}.\nMean demand is {} per period, against a supply of {}{}.\n"
        "Distances come from {}.\nUnits: quantity {}, money {}, distance {}.\n",
        data.producer.id, input::count_of(data.customers.size(), "customer"),
        input::count_of(data.vehicles.size(), "vehicle type"), input::count_of(data.periods, "period"),
        readable(demand), readable(supply),
        demand > 0 ? fmt::format(" ({:.0f}%)", 100 * supply / demand) : "", source_of_distances(data),
        label(data.units.quantity), label(data.units.currency), label(data.units.distance));
    for (const std::string& note : notes) text += note + "\n";
    call.print(text + (obstacles.empty() ? "No errors.\n" : ""));
  }
  for (const std::string& obstacle : obstacles) write_standard_error("No feasible plan: " + obstacle + "\n");
  return obstacles.empty() ? ExitCode::done : ExitCode::infeasible;
}

}  // namespace

Command check_command() {
  return {.name = "check",
          .group = Group::prepare,
          .summary = "List an instance's problems, and say what was understood",
          .description =
              "Reads the instance and every file that it names, and lists all errors at once. The exit "
              "code is 2 for bad input, and 3 if a customer cannot be served.",
          .parameters = {instance_argument()},
          .examples = {{"milkrun check examples/emmen.json", "Check the Emmen case."}},
          .run = run_check};
}

}  // namespace milkrun::cli
