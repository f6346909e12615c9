#include "cli/shared_options.hpp"

namespace milkrun::cli {
namespace {

ExitCode run_evaluate(Invocation& call) {
  const app::Case given = load_case(call);
  app::PlanResult plan = priced_plan(call, given);
  plan.add_years(given, call.has("--full"));
  if (const auto file = call.path("--output")) plan.write(*file);
  call.show(plan);
  return exit_code_for(call, plan);
}

}  // namespace

Command evaluate_command() {
  return {
      .name = "evaluate",
      .summary = "Price a plan, and list the constraints that it breaks",
      .description =
          "Reads only the stops, periods and vehicle of each route, so a plan may be typed or edited by "
          "hand. Levels, loads, the best buying rule and all costs are derived from the instance.\n"
          "A plan that breaks a constraint is still priced, and the exit code is 3.",
      .parameters = {instance_argument(), plan_argument(),
                     json_output_option("Write the plan with its costs, levels and buying rule, as JSON."),
                     full_option()},
      .examples = {{"milkrun evaluate examples/toy.json examples/toy.plan.json",
                    "Price the plan of the paper's worked example."}},
      .run = run_evaluate};
}

}  // namespace milkrun::cli
