#include "milkrun/simulate.hpp"

#include <nlohmann/json.hpp>

#include "cli/run_options.hpp"
#include "cli/shared_options.hpp"
#include "output/atomic_file.hpp"
#include "output/json_text.hpp"
#include "output/ledger_text.hpp"
#include "output/result_json.hpp"
#include "output/summary/summary.hpp"

namespace milkrun::cli {
namespace {

ExitCode run_simulate(Invocation& call) {
  const input::Reading reading = load_reading(call);
  const Instance& instance = reading.instance.value();
  const Evaluation predicted = evaluate(instance, load_plan(call, instance));
  const Simulation simulation = simulate(instance, predicted, run_options_of(call, reading, policy_of(call)));

  for (const std::string& warning : simulation.warnings) call.warn(warning);
  if (const auto file = call.path("--output"))
    write_file(*file, json_text(to_json(instance, predicted, simulation)));
  if (const auto file = call.path("--trace")) write_file(*file, ledger_text(instance, simulation));
  if (call.json()) {
    call.print_json(to_json(instance, predicted, simulation));
  } else {
    call.print(summary_text(instance, predicted, simulation, detail_of(call)));
  }
  return exit_code_for(call, predicted);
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
