#include "app/plans.hpp"

#include <nlohmann/json.hpp>

#include "input/instance_text.hpp"
#include "milkrun/files.hpp"
#include "output/json_text.hpp"
#include "output/result_json.hpp"
#include "python/binding.hpp"

namespace milkrun::python {
namespace {

std::string plan_file_as_json(const std::filesystem::path& file, const app::Case& given) {
  nlohmann::ordered_json routes = nlohmann::ordered_json::array();
  for (const Route& route : read_plan(file, given.instance).routes)
    routes.push_back(route_decisions_json(given.instance.data(), route));
  return json_text({{"routes", routes}});
}

app::PlanResult solved(const app::Case& given, const py::dict& keywords,
                       const std::optional<std::string>& start, const Call& call) {
  auto options = search_options<SolveOptions>(keywords, call);
  options.eta1 = option<double>(keywords, "eta1", "a number");
  options.eta2 = option<double>(keywords, "eta2", "a number");
  options.bound = option<bool>(keywords, "bound", "True or False");
  if (options.method != Method::penalty && (options.eta1 != 0 || options.eta2 != 0)) {
    throw InputError("", "method", "takes no eta1 or eta2; use method=\"penalty\", or leave them out");
  }
  const py::gil_scoped_release release;
  if (start) options.start = parse_plan(*start, given.instance);
  app::PlanResult plan(given.instance, options);
  plan.add_years(given);
  return plan;
}

app::PlanResult with_policy(app::PlanResult plan, const py::dict& keywords, Call& call) {
  auto request = seeded_options<app::RunRequest>(keywords, call);
  request.policy = policy_option(keywords);
  const py::gil_scoped_release release;
  plan.add_policy(prepare_run({plan.instance()}, request, call), call);
  return plan;
}

std::vector<TableParts> tables_of(const app::PlanResult& plan) {
  std::vector<TableParts> parts;
  for (DataTable& table : plan.tables()) parts.push_back(table_parts(std::move(table)));
  return parts;
}

std::string report_of(const app::PlanResult& plan, const ProblemParts& warnings, bool comparison,
                      const std::optional<std::string>& tiles, const std::string& tiles_credit,
                      const Call& call) {
  ReportOptions options{.warnings = problems_of(warnings), .monitor = call.monitor()};
  options.tiles = tiles.value_or(options.tiles);
  options.tiles_credit = tiles_credit;
  if (!comparison) options.comparison_seconds = 0;
  return plan.report(options);
}

}  // namespace

void bind_plans(py::module_& module) {
  using app::PlanResult;
  py::class_<PlanResult>(module, "PricedPlan")
      .def(
          "json", [](const PlanResult& self) { return json_text(self.json()); }, WithoutGil())
      .def(
          "summary", [](const PlanResult& self) { return self.text(Detail::brief); }, WithoutGil())
      .def(
          "policies", [](const PlanResult& self) { return documents_of(self.policies().value()); },
          WithoutGil())
      .def("with_policy", with_policy)
      .def(
          "add_years", [](PlanResult& self, const app::Case& given) { self.add_years(given); }, WithoutGil())
      .def("tables", tables_of, WithoutGil())
      .def("report", report_of, WithoutGil())
      .def("write", &PlanResult::write, WithoutGil())
      .def("export", &PlanResult::export_to, WithoutGil());
  module.def("read_plan", plan_file_as_json, WithoutGil());
  module.def(
      "evaluate",
      [](const app::Case& given, const std::string& plan) {
        return PlanResult(given.instance, parse_plan(plan, given.instance));
      },
      WithoutGil());
  module.def(
      "restore_plan",
      [](const app::Case& given, const std::string& json) {
        return PlanResult::restored(given.instance, json);
      },
      WithoutGil());
  module.def("solve", solved);
}

}  // namespace milkrun::python
