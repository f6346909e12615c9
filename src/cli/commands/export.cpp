#include <fmt/core.h>
#include <nlohmann/json.hpp>
#include "cli/shared_options.hpp"

namespace milkrun::cli {
namespace {

ExitCode export_plan(Invocation& call) {
  const app::PlanResult plan = priced_plan(call, load_case(call));
  const std::vector<std::string> files = call.texts("--output");
  const std::vector<std::string> subjects = plan.export_to({files.begin(), files.end()});
  nlohmann::ordered_json written = {{"feasible", plan.evaluation().feasible()}};
  for (std::size_t index = 0; index < files.size(); ++index) {
    written["files"].push_back({{"file", files[index]}, {"content", subjects[index]}});
    call.print(fmt::format("Wrote the {} to {}\n", subjects[index], files[index]));
  }
  if (call.json()) call.print_json(written);
  return exit_code_for(call, plan);
}

}  // namespace

Command export_command() {
  Parameter output =
      output_option("A file to write; its name decides what goes in it. May be given many times.");
  output.required = true;
  output.repeated = true;
  return {
      .name = "export",
      .group = Group::use,
      .summary = "Write a plan as an xlsx workbook, CSV tables or GeoJSON",
      .description =
          "A name that ends in .xlsx gets a workbook with a sheet for each table: schedule, levels, policy, "
          "trades, routes, customers, periods, costs and violations.\n"
          "A name that ends in .csv gets the table that it is named after, as in levels.csv or "
          "emmen-policy.csv, and otherwise the schedule.\n"
          "A name that ends in .geojson gets the routes and sites, which need latitude and longitude.\n"
          "A plan that breaks a constraint is written too, and the exit code is then 3.",
      .parameters = {instance_argument(), plan_argument(), output},
      .examples =
          {{"milkrun export examples/emmen.json examples/emmen.plan.json -o emmen.xlsx -o emmen.geojson",
            "Write the workbook, and the routes for a GIS."},
           {"milkrun export examples/toy.json examples/toy.plan.json -o schedule.csv -o levels.csv -o "
            "policy.csv",
            "Write three tables."}},
      .run = export_plan};
}

}  // namespace milkrun::cli
