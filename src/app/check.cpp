#include "app/check.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <nlohmann/json.hpp>
#include "input/instance/scale.hpp"
#include "output/result_json.hpp"
#include "output/wording.hpp"
#include "solver/infeasibility.hpp"
#include "support/text.hpp"

namespace milkrun::app {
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

}  // namespace

CheckResult::CheckResult(const Case& checked)
    : given(checked), reasons(reasons_against_any_plan(StockTable(checked.instance, 0))) {}

nlohmann::ordered_json CheckResult::json() const {
  const InstanceData& data = given.instance.data();
  const auto [demand, supply] = input::balance_of(data);
  std::vector<Problem> notes = given.conversions;
  notes.insert(notes.end(), given.notes.begin(), given.notes.end());
  return {{"format_version", result_format_version},
          {"instance", data.name},
          {"customers", data.customers.size()},
          {"periods", data.periods},
          {"demand_mean", demand},
          {"supply_mean", supply},
          {"units",
           {{"quantity", data.units.quantity},
            {"currency", data.units.currency},
            {"distance", distance_unit(data)}}},
          {"notes", to_json(notes)},
          {"warnings", to_json(given.warnings)},
          {"reasons", reasons}};
}

std::string CheckResult::text(Detail /*detail*/) const {
  std::string text = understood(given.instance.data());
  for (const Problem& note : given.notes) text += note.text() + "\n";
  if (!reasons.empty()) return text;
  return text + (given.warnings.empty()
                     ? "No errors.\n"
                     : fmt::format("No errors, but {}.\n", counted(std::ssize(given.warnings), "warning")));
}

}  // namespace milkrun::app
