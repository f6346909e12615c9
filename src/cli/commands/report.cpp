#include "milkrun/report.hpp"

#include <nlohmann/json.hpp>

#include "cli/run_options.hpp"
#include "cli/shared_options.hpp"
#include "output/atomic_file.hpp"
#include "output/result_json.hpp"
#include "output/study/policy_output.hpp"

namespace milkrun::cli {
namespace {

ExitCode report_plan(Invocation& call) {
  ReportOptions options;
  const DeliveryPolicy policy = policy_of(call);
  if (policy == DeliveryPolicy::fixed) refuse_run_options(call);
  const input::Reading reading = load_reading(call);
  const Instance& instance = reading.instance.value();
  options.warnings = call.warnings();
  const Evaluation evaluation = evaluate(instance, load_plan(call, instance));
  options.comparison_seconds =
      call.has("--no-comparison") ? 0 : call.number("--time-limit").value_or(options.comparison_seconds);
  options.monitor = call.monitor();
  if (policy != DeliveryPolicy::fixed) {
    options.policies = compare_and_warn(call, instance, evaluation, {DeliveryPolicy::fixed, policy},
                                        run_options_of(call, reading, policy));
  }

  const std::string file = *call.text("--output");
  write_file(file, html_report(instance, evaluation, options));
  call.print("Wrote the report to " + file + "\n");
  if (call.json()) {
    nlohmann::ordered_json json = to_json(instance, evaluation);
    if (options.policies) json["simulated"] = to_json(instance, evaluation, *options.policies);
    call.print_json(json);
  }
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
      .parameters = with_run_options(
          {instance_argument(),
           plan_argument(),
           output,
           time_limit_option("The most seconds to spend on the routes-first plan. The default is 3."),
           {.name = "--no-comparison", .help = "Leave out the saving over planning routes first."},
           policy_option("Add what this policy saves over fixed levels, from a simulation or a replay."),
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
