#include <nlohmann/json.hpp>

#include "input/history/replay.hpp"
#include "input/instance_text.hpp"
#include "output/json_text.hpp"
#include "output/result_json.hpp"
#include "output/summary/summary.hpp"
#include "python/binding.hpp"

namespace milkrun::python {
namespace {

/// The result as JSON, its summary, and the warnings of reading the histories.
py::tuple simulation_texts(const Instance& instance, const std::string& plan, const py::dict& given,
                           const Stop& stop) {
  using Source = std::optional<std::string>;
  auto options = seeded_options<SimulateOptions>(given, stop);
  options.cycles = option<std::int64_t>(given, "cycles", "a whole number");
  options.idealised = option<bool>(given, "idealised", "True or False");
  const auto supply = option<Source>(given, "supply_history", "JSON text");
  const auto demand = option<Source>(given, "demand_history", "JSON text");

  const py::gil_scoped_release release;
  input::Findings findings;
  if (supply)
    options.supply_history = read_supply_history(input::parse_history_source(*supply), instance, findings);
  if (demand)
    options.demand_history = read_demand_history(input::parse_history_source(*demand), instance, findings);
  const Evaluation predicted = evaluate(instance, parse_plan(plan, instance));
  const Simulation simulation = simulate(instance, predicted, options);
  const std::string json = json_text(to_json(instance, predicted, simulation));
  const std::string summary = summary_text(instance, predicted, simulation, Detail::brief);
  const py::gil_scoped_acquire acquire;
  return py::make_tuple(json, summary, problem_objects(findings.warnings()));
}

}  // namespace

void bind_simulation(py::module_& module) { module.def("simulate", simulation_texts); }

}  // namespace milkrun::python
