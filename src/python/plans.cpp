#include <nlohmann/json.hpp>

#include "input/instance_text.hpp"
#include "milkrun/files.hpp"
#include "milkrun/report.hpp"
#include "output/export/plan_tables.hpp"
#include "output/json_text.hpp"
#include "output/result_json.hpp"
#include "output/summary/summary.hpp"
#include "policy/run_length.hpp"
#include "python/binding.hpp"

namespace milkrun::python {
namespace {

using nlohmann::ordered_json;

/// A result of `solve` or `evaluate`, brought back from its JSON. Python keeps only that, so that it pickles.
class PricedPlan {
 public:
  PricedPlan(Instance instance, const std::string& text)
      : instance_(std::move(instance)), evaluation_(evaluate(instance_, parse_plan(text, instance_))) {
    const ordered_json json = ordered_json::parse(text);
    if (json.contains("method")) solution_ = solution_from_json(json, evaluation_);
  }

  [[nodiscard]] std::string summary() const {
    return solution_ ? summary_text(instance_, *solution_, Detail::brief)
                     : summary_text(instance_, evaluation_, Detail::brief);
  }

  [[nodiscard]] std::vector<TableParts> tables() const {
    std::vector<TableParts> parts;
    for (DataTable& table : plan_tables(instance_, evaluation_))
      parts.push_back(table_parts(std::move(table)));
    return parts;
  }

  [[nodiscard]] std::string page(const std::vector<std::array<std::string, 3>>& warnings, bool comparison,
                                 const std::string& policy, std::uint64_t seed, const Stop& stop) const {
    ReportOptions options{.monitor = stop.monitor()};
    for (const auto& [file, place, message] : warnings) options.warnings.push_back({file, place, message});
    if (!comparison) options.comparison_seconds = 0;
    if (const DeliveryPolicy kind = parse_policy(policy); kind != DeliveryPolicy::fixed) {
      options.policies = compare_policies(
          instance_, evaluation_, {DeliveryPolicy::fixed, kind},
          {.cycles = default_cycles(instance_, kind), .seed = seed, .monitor = stop.monitor()});
    }
    return solution_ ? html_report(instance_, *solution_, options)
                     : html_report(instance_, evaluation_, options);
  }

  void write(const std::filesystem::path& file) const {
    solution_ ? write_plan(file, instance_, *solution_) : write_plan(file, instance_, evaluation_);
  }

 private:
  Instance instance_;
  Evaluation evaluation_;
  std::optional<Solution> solution_;
};

std::string plan_file_as_json(const std::filesystem::path& file, const Instance& instance) {
  ordered_json routes = ordered_json::array();
  for (const Route& route : read_plan(file, instance).routes)
    routes.push_back(route_decisions_json(instance.data(), route));
  return json_text({{"routes", routes}});
}

std::string evaluation_as_json(const Instance& instance, const std::string& plan) {
  return json_text(to_json(instance, evaluate(instance, parse_plan(plan, instance))));
}

std::string solution_as_json(const Instance& instance, const py::dict& given,
                             const std::optional<std::string>& start, const Stop& stop) {
  auto options = search_options<SolveOptions>(given, stop);
  options.eta1 = option<double>(given, "eta1", "a number");
  options.eta2 = option<double>(given, "eta2", "a number");
  options.bound = option<bool>(given, "bound", "True or False");
  if (options.method != Method::penalty && (options.eta1 != 0 || options.eta2 != 0)) {
    throw InputError("", "method", "takes no eta1 or eta2; use method=\"penalty\", or leave them out");
  }
  const py::gil_scoped_release release;
  if (start) options.start = parse_plan(*start, instance);
  return json_text(to_json(instance, solve(instance, options)));
}

}  // namespace

void bind_plans(py::module_& module) {
  module.def("read_plan", plan_file_as_json, WithoutGil());
  module.def("evaluate", evaluation_as_json, WithoutGil());
  module.def("solve", solution_as_json);
  py::class_<PricedPlan>(module, "PricedPlan")
      .def(py::init([](const Instance& instance, const std::string& text) {
        const py::gil_scoped_release release;
        return PricedPlan(instance, text);
      }))
      .def("summary", &PricedPlan::summary, WithoutGil())
      .def("tables", &PricedPlan::tables, WithoutGil())
      .def("page", &PricedPlan::page, WithoutGil())
      .def("write", &PricedPlan::write, WithoutGil());
}

}  // namespace milkrun::python
