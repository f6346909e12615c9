#include <nlohmann/json.hpp>

#include "input/history.hpp"
#include "input/instance_text.hpp"
#include "output/json_text.hpp"
#include "output/result_json.hpp"
#include "output/summary/summary.hpp"
#include "python/binding.hpp"

namespace milkrun::python {
namespace {

/// The result as JSON, and its summary.
std::tuple<std::string, std::string> simulation_texts(const Instance& instance, const std::string& plan,
                                                      const py::dict& given, const Stop& stop) {
  using File = std::optional<std::filesystem::path>;
  auto options = seeded_options<SimulateOptions>(given, stop);
  options.cycles = option<std::int64_t>(given, "cycles", "a whole number");
  options.idealised = option<bool>(given, "idealised", "True or False");
  const auto supply = option<File>(given, "supply_history", "a path, or a Series over dates");
  const auto demand = option<File>(given, "demand_history", "a path, or a DataFrame with dates");

  const py::gil_scoped_release release;
  std::vector<Problem> warnings;
  if (supply) options.supply_history = read_supply_history(*supply, {}, &warnings);
  if (demand) options.demand_history = read_demand_history(*demand, instance, {}, &warnings);
  const Evaluation predicted = evaluate(instance, parse_plan(plan, instance));
  Simulation simulation = simulate(instance, predicted, options);
  for (const Problem& warning : warnings) simulation.warnings.push_back(warning.text());
  return {json_text(to_json(instance, predicted, simulation)),
          summary_text(instance, predicted, simulation, Detail::brief)};
}

}  // namespace

void bind_simulation(py::module_& module) { module.def("simulate", simulation_texts); }

}  // namespace milkrun::python
