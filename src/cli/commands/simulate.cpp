#include "milkrun/simulate.hpp"

#include <nlohmann/json.hpp>

#include "cli/history_options.hpp"
#include "cli/shared_options.hpp"
#include "input/history.hpp"
#include "output/atomic_file.hpp"
#include "output/json_text.hpp"
#include "output/result_json.hpp"
#include "output/summary/summary.hpp"

namespace milkrun::cli {
namespace {

ExitCode run_simulate(Invocation& call) {
  const Instance instance = load_instance(call);
  const Evaluation predicted = evaluate(instance, load_plan(call, instance));
  SimulateOptions options{
      .seed = seed_of(call), .threads = threads_of(call), .idealised = call.has("--idealised")};
  options.cycles = call.integer("--cycles").value_or(options.cycles);
  // With both files, the options that choose and scale a column are the supply's.
  const input::HistoryOptions chosen = history_options_of(call);
  const input::HistoryOptions shared{.layout = chosen.layout, .months = chosen.months};
  std::vector<Problem> warnings;
  const auto supply_file = call.path("--supply-history");
  if (supply_file) options.supply_history = read_supply_history(*supply_file, chosen, &warnings);
  if (const auto file = call.path("--demand-history")) {
    options.demand_history = read_demand_history(*file, instance, supply_file ? shared : chosen, &warnings);
  }
  call.warn(warnings);
  options.monitor = call.monitor();
  const Simulation simulation = simulate(instance, predicted, options);

  for (const std::string& warning : simulation.warnings) call.warn(warning);
  if (const auto file = call.path("--output"))
    write_file(*file, json_text(to_json(instance, predicted, simulation)));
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
          "Runs the routes and their best buying rule on the physical system, and sets the costs and each "
          "customer's service beside the model's predictions, with 95% confidence intervals. The same seed "
          "gives the same figures on any number of threads. Ctrl-C reports on the cycles so far.\n"
          "A plan that breaks a constraint is still simulated, and the exit code is 3.",
      .parameters = with_history_options(
          {instance_argument(),
           plan_argument(),
           {.name = "--cycles",
            .kind = Kind::integer,
            .value_name = "N",
            .help = "How many cycles to run. Default: 100000. A history sets its own length.",
            .minimum = 1,
            .maximum = 1e12},
           seed_option(),
           threads_option(),
           {.name = "--idealised", .help = "Allow negative orders, demand and supply, as the model does."},
           output_option("Write the results, as JSON."),
           full_option(),
           {"--supply-history", Kind::input_file, "FILE", "Replay the plant's recorded output."},
           {"--demand-history", Kind::input_file, "FILE", "Replay the customers' recorded demand."}}),
      .examples = {{"milkrun simulate examples/toy.json examples/toy.plan.json --cycles 50000",
                    "Check the predicted costs of the paper's worked example."}},
      .run = run_simulate};
}

}  // namespace milkrun::cli
