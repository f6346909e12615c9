#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "cli/shared_options.hpp"
#include "input/instance/scale.hpp"
#include "output/result_json.hpp"
#include "output/wording.hpp"
#include "solver/infeasibility.hpp"
#include "support/text.hpp"

namespace milkrun::cli {
namespace {

std::string source_of_distances(const InstanceData& data) {
  if (!data.distances.empty()) return "a matrix";
  return fmt::format("{} times {}", data.geographic ? "great-circle km" : "straight lines",
                     data.detour_factor);
}

std::int64_t legs_without_road(const InstanceData& data) {
  std::int64_t count = 0;
  for (const std::vector<double>& row : data.distances) count += std::ranges::count(row, no_road);
  return count;
}

std::string understood(const InstanceData& data) {
  const auto [demand, supply] = input::balance_of(data);
  const auto label = [](const std::string& unit) { return unit.empty() ? "not named" : unit; };
  const std::int64_t missing = legs_without_road(data);
  return fmt::format(
      "{} with {}, {} and a cycle of {}.\nMean demand is {} per period, against a supply of {}{}.\n"
      "Distances come from {}{}.\nUnits: quantity {}, money {}, distance {}.\n",
      data.producer.id, counted(std::ssize(data.customers), "customer"),
      counted(std::ssize(data.vehicles), "vehicle type"), counted(data.periods, "period"), readable(demand),
      readable(supply), demand > 0 ? fmt::format(" ({:.0f}%)", 100 * supply / demand) : "",
      source_of_distances(data), missing > 0 ? ", with no road on " + counted(missing, "leg") : "",
      label(data.units.quantity), label(data.units.currency), label(distance_unit(data)));
}

ExitCode run_check(Invocation& call) {
  const input::Reading reading = load_reading(call);
  const Instance& instance = reading.instance.value();
  const InstanceData& data = instance.data();
  const std::vector<std::string> reasons = reasons_against_any_plan(StockTable(instance, 0));
  if (call.json()) {
    const auto [demand, supply] = input::balance_of(data);
    std::vector<Problem> notes = reading.conversions;
    notes.insert(notes.end(), reading.findings.notes().begin(), reading.findings.notes().end());
    call.print_json({{"instance", data.name},
                     {"customers", data.customers.size()},
                     {"periods", data.periods},
                     {"demand_mean", demand},
                     {"supply_mean", supply},
                     {"units",
                      {{"quantity", data.units.quantity},
                       {"currency", data.units.currency},
                       {"distance", distance_unit(data)}}},
                     {"notes", to_json(notes)},
                     {"warnings", to_json(call.warnings())},
                     {"reasons", reasons}});
  } else {
    std::string text = understood(data);
    for (const Problem& note : reading.findings.notes()) text += note.text() + "\n";
    const std::int64_t warnings = std::ssize(call.warnings());
    if (reasons.empty())
      text +=
          warnings == 0 ? "No errors.\n" : fmt::format("No errors, but {}.\n", counted(warnings, "warning"));
    call.print(text);
  }
  for (const std::string& reason : reasons) write_standard_error("No feasible plan: " + reason + "\n");
  return reasons.empty() ? ExitCode::done : ExitCode::infeasible;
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
