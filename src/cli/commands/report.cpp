#include "milkrun/report.hpp"

#include <nlohmann/json.hpp>

#include "cli/shared_options.hpp"
#include "output/atomic_file.hpp"
#include "output/result_json.hpp"

namespace milkrun::cli {
namespace {

ExitCode report_plan(Invocation& call) {
  ReportOptions options;
  const Instance instance = load_instance(call);
  options.warnings = call.warnings();
  const Evaluation evaluation = evaluate(instance, load_plan(call, instance));
  options.comparison_seconds =
      call.has("--no-comparison") ? 0 : call.number("--time-limit").value_or(options.comparison_seconds);
  options.monitor = call.monitor();

  const std::string file = *call.text("--output");
  write_file(file, html_report(instance, evaluation, options));
  call.print("Wrote the report to " + file + "\n");
  if (call.json()) call.print_json(to_json(instance, evaluation));
  return exit_code_for(call, evaluation);
}

}  // namespace

Command report_command() {
  Parameter output = output_option("The page to write.", "FILE.html");
  output.required = true;
  return {
      .name = "report",
      .group = Group::use,
      .summary = "Write a plan as one HTML page, with a map and charts",
      .description =
          "The page opens offline, on a laptop or a phone, and prints. It gives the costs, a route map and "
          "calendar, the plant's stock and buying rule, each customer's stock, and the assumptions.\n"
          "Every figure is worked out again from the instance and the plan's routes. To state the saving "
          "over "
          "planning routes first, a short search finds that plan.\n"
          "A plan that breaks a constraint gets a page that says so, and the exit code is then 3.",
      .parameters = {instance_argument(),
                     plan_argument(),
                     output,
                     time_limit_option(
                         "The most seconds to spend on the routes-first plan. The default is 3."),
                     {.name = "--no-comparison", .help = "Leave out the saving over planning routes first."}},
      .examples = {{"milkrun report examples/emmen.json examples/emmen.plan.json -o emmen.html",
                    "Show the paper's plan for Emmen."}},
      .run = report_plan};
}

}  // namespace milkrun::cli
