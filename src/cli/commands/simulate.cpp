#include <nlohmann/json.hpp>
#include "app/refit.hpp"
#include "cli/run_options.hpp"
#include "cli/shared_options.hpp"
#include "output/atomic_file.hpp"
#include "output/json_text.hpp"

namespace milkrun::cli {
namespace {

ExitCode run_simulate(Invocation& call) {
  app::Case given = load_case(call);
  if (call.has("--seasons")) {
    require_fitted_days(given, "--seasons", true);
    given = with_seasons(std::move(given));
  }
  const app::PlanResult plan = priced_plan(call, given);
  const app::SimulationResult result(given.instance, plan.evaluation(),
                                     run_options_of(call, given, policy_of(call)), call);
  if (const auto file = call.path("--output")) write_file(*file, json_text(result.json()));
  if (const auto file = call.path("--trace")) write_file(*file, result.ledger().value());
  call.show(result);
  return exit_code_for(call, plan);
}

}  // namespace

Command simulate_command() {
  return {
      .name = "simulate",
      .summary = "Run a plan day by day, on random or recorded days",
      .description =
          "Runs a plan under a policy on the physical system, and sets the costs and each "
          "customer's service beside the model's predictions, with 95% confidence intervals. The same seed "
          "gives the same figures on any number of threads. Ctrl-C reports on the cycles so far.\n"
          "A plan that breaks a constraint is still simulated, and the exit code is 3.",
      .parameters = with_run_options(
          {instance_argument(),
           plan_argument(),
           policy_option("How each day's quantities and trade are chosen. Default: fixed."),
           {.name = "--trace",
            .kind = Kind::output_file,
            .value_name = "FILE",
            .help = "Make one unbroken run, of ten years unless told otherwise, and write its ledger as "
                    "JSON. The "
                    "figures are then those of that ledger.",
            .json_only = true},
           {.name = "--seasons",
            .help = "Fit the instance's supply with seasons, as its key \"seasons\" would."},
           seed_option(),
           threads_option(),
           {.name = "--idealised", .help = "Allow negative orders, demand and supply, as the model does."},
           json_output_option("Write the results, as JSON."),
           full_option()}),
      .examples = {{"milkrun simulate examples/toy.json examples/toy.plan.json --cycles 50000",
                    "Check the predicted costs of the paper's worked example."},
                   {"milkrun simulate examples/emmen.json examples/emmen.plan.json --policy flexible --trace "
                    "ledger.json",
                    "Use the tanks as storage, and keep the books of every day."}},
      .run = run_simulate};
}

}  // namespace milkrun::cli
