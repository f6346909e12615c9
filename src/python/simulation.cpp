#include <algorithm>
#include <nlohmann/json.hpp>

#include "input/history/replay.hpp"
#include "input/instance_text.hpp"
#include "milkrun/report.hpp"
#include "output/csv.hpp"
#include "output/json_text.hpp"
#include "output/ledger_text.hpp"
#include "output/result_json.hpp"
#include "output/study/policy_output.hpp"
#include "output/summary/summary.hpp"
#include "policy/run_length.hpp"
#include "python/binding.hpp"

namespace milkrun::python {
namespace {

/// A plan and the days to run it on. It is made while Python's lock is held, and used without it.
class RunRequest {
 public:
  RunRequest(Instance instance, const std::string& plan, const py::dict& given, const Stop& stop)
      : instance_(std::move(instance)), options_(seeded_options<SimulateOptions>(given, stop)) {
    using Source = std::optional<std::string>;
    options_.policy = policy_option(given);
    options_.idealised = option<bool>(given, "idealised", "True or False");
    options_.trace = option<bool>(given, "trace", "True or False");
    options_.cycles = option<std::optional<std::int64_t>>(given, "cycles", "a whole number")
                          .value_or(default_cycles(instance_, options_.policy, options_.trace));
    const auto supply = option<Source>(given, "supply_history", "JSON text");
    const auto demand = option<Source>(given, "demand_history", "JSON text");

    const py::gil_scoped_release release;
    if (supply) read_supply_history(input::parse_history_source(*supply), instance_, findings_, options_);
    if (demand)
      options_.demand_history =
          read_demand_history(input::parse_history_source(*demand), instance_, findings_);
    predicted_ = evaluate(instance_, parse_plan(plan, instance_));
  }

  /// The result as JSON, its summary, and any ledger.
  [[nodiscard]] auto simulation() const {
    const Simulation run = simulate(instance_, predicted_, options_);
    return std::tuple(json_text(to_json(instance_, predicted_, run)),
                      summary_text(instance_, predicted_, run, Detail::brief),
                      run.ledger ? std::optional(ledger_text(instance_, run)) : std::nullopt);
  }

  /// The result as JSON, as a table, as CSV, as a summary and as a page.
  [[nodiscard]] auto comparison(const std::vector<std::string>& names) const {
    std::vector<DeliveryPolicy> policies(names.size());
    std::ranges::transform(names, policies.begin(), parse_policy);
    const PolicyComparison result = compare_policies(instance_, predicted_, policies, options_);
    const DataTable table = policy_table(result);
    return std::tuple(json_text(to_json(instance_, predicted_, result)), table_parts(table), to_csv(table),
                      policy_summary(instance_, result),
                      html_report(instance_, predicted_, {.comparison_seconds = 0, .policies = result}));
  }

  [[nodiscard]] py::tuple warnings() const { return problem_objects(findings_.warnings()); }

 private:
  Instance instance_;
  SimulateOptions options_;
  input::Findings findings_;
  Evaluation predicted_;
};

}  // namespace

void bind_simulation(py::module_& module) {
  module.def("require_policy", [](const py::object& name) { parse_policy(std::string(py::str(name))); });
  constexpr int self = 1;
  constexpr int stop = 5;
  py::class_<RunRequest>(module, "RunRequest")
      .def(py::init<Instance, const std::string&, const py::dict&, const Stop&>(),
           py::keep_alive<self, stop>())
      .def("simulation", &RunRequest::simulation, WithoutGil())
      .def("comparison", &RunRequest::comparison, WithoutGil())
      .def("warnings", &RunRequest::warnings);
}

}  // namespace milkrun::python
