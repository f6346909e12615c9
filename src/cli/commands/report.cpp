#include <nlohmann/json.hpp>
#include "cli/run_options.hpp"
#include "cli/shared_options.hpp"
#include "model/policy_traits.hpp"
#include "output/atomic_file.hpp"

namespace milkrun::cli {
namespace {

ExitCode report_plan(Invocation& call) {
  if (!traits_of(policy_of(call)).adapts) refuse_run_options(call);
  const app::Case given = load_case(call);
  ReportOptions options = report_options_of(call, given);
  app::PlanResult plan = priced_plan(call, given);
  plan.add_years(given);
  plan.add_policy(run_options_of(call, given, policy_of(call)), call);
  options.monitor = call.monitor();
  options.comparison_seconds =
      call.has("--no-comparison") ? 0 : call.number("--time-limit").value_or(options.comparison_seconds);

  const std::string file = *call.text("--output");
  write_file(file, plan.report(options));
  call.print("Wrote the report to " + file + "\n");
  if (call.json()) call.print_json(plan.json());
  return exit_code_for(call, plan);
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
      .parameters = with_run_options(
          {instance_argument(),
           plan_argument(),
           output,
           time_limit_option("The most seconds to spend on the routes-first plan. The default is 3."),
           {.name = "--no-comparison", .help = "Leave out the saving over planning routes first."},
           policy_option("Add what this policy saves over fixed levels, from a simulation or a replay."),
           tiles_option(),
           tiles_credit_option(),
           seed_option(),
           threads_option()}),
      .examples = {{"milkrun report examples/emmen.json examples/emmen.plan.json -o emmen.html",
                    "Show the paper's plan for Emmen."},
                   {"milkrun report examples/emmen.json examples/emmen.plan.json --policy flexible "
                    "--no-comparison -o emmen.html",
                    "Add what using the tanks as storage saves."}},
      .run = report_plan};
}

}  // namespace milkrun::cli
