#include "milkrun/evaluate.hpp"

#include <nlohmann/json.hpp>

#include "cli/shared_options.hpp"
#include "milkrun/files.hpp"
#include "output/result_json.hpp"
#include "output/summary/summary.hpp"

namespace milkrun::cli {
namespace {

ExitCode run_evaluate(Invocation& call) {
  const Instance instance = load_instance(call);
  const Evaluation evaluation = evaluate(instance, load_plan(call, instance));
  if (const auto file = call.path("--output")) write_plan(*file, instance, evaluation);
  if (call.json()) {
    call.print_json(to_json(instance, evaluation));
  } else {
    call.print(summary_text(instance, evaluation, detail_of(call)));
  }
  return exit_code_for(call, evaluation);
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
