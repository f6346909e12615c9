#include "milkrun/simulate.hpp"

#include <nlohmann/json.hpp>

#include "cli/history_options.hpp"
#include "cli/shared_options.hpp"
#include "input/history/replay.hpp"
#include "output/atomic_file.hpp"
#include "output/json_text.hpp"
#include "output/result_json.hpp"
#include "output/summary/summary.hpp"

namespace milkrun::cli {
namespace {

/// A file that the instance was fitted from is read in the same way, as far as the options leave that open.
input::HistorySource history_source(Invocation& call, const std::filesystem::path& file, bool is_supply,
                                    const input::Reading& reading) {
  // With both files, the options that choose and scale a series are the supply's.
  const auto completed = [&](const input::HistoryOptions& base) {
    const input::HistoryOptions options = with_given_days(base, call);
    return is_supply || !call.has("--supply-history") ? with_given_series(options, call) : options;
  };
  input::HistorySource source{file, completed({})};
  bool fitted_from = false;
  for (const input::SiteFit& fitted : reading.fits) {
    if (fitted.is_supply != is_supply || !same_file(fitted.file, file)) continue;
    fitted_from = true;
    // Other customers share the file's layout, but not one customer's column, scale or days.
    source.options = completed(is_supply ? fitted.options : input::HistoryOptions{fitted.options.layout});
    if (!is_supply) source.by_customer[fitted.site] = completed(fitted.options);
  }
  if (fitted_from) call.note(file.string() + ": is read with the instance's settings for it");
  return source;
}

void load_histories(Invocation& call, const input::Reading& reading, SimulateOptions& options) {
  const auto supply = call.path("--supply-history");
  const auto demand = call.path("--demand-history");
  for (const Parameter& option : with_history_options({})) {
    if (!supply && !demand && call.has(option.name))
      throw InputError("", option.name,
                       "applies to a history. Give --supply-history or --demand-history too.");
  }
  if ((supply || demand) && call.has("--cycles"))
    call.warn("--cycles has no effect, as a history sets the length of the run");
  const Instance& instance = reading.instance.value();
  input::Findings findings({.as_options = true});
  if (supply)
    options.supply_history =
        read_supply_history(history_source(call, *supply, true, reading), instance, findings);
  if (demand)
    options.demand_history =
        read_demand_history(history_source(call, *demand, false, reading), instance, findings);
  call.warn(findings.warnings());
}

ExitCode run_simulate(Invocation& call) {
  const input::Reading reading = load_reading(call);
  const Instance& instance = reading.instance.value();
  const Evaluation predicted = evaluate(instance, load_plan(call, instance));
  SimulateOptions options{
      .seed = seed_of(call), .threads = threads_of(call), .idealised = call.has("--idealised")};
  options.cycles = call.integer("--cycles").value_or(options.cycles);
  load_histories(call, reading, options);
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
           json_output_option("Write the results, as JSON."),
           full_option(),
           {"--supply-history", Kind::input_file, "FILE", "Replay the plant's recorded output."},
           {"--demand-history", Kind::input_file, "FILE", "Replay the customers' recorded demand."}}),
      .examples = {{"milkrun simulate examples/toy.json examples/toy.plan.json --cycles 50000",
                    "Check the predicted costs of the paper's worked example."}},
      .run = run_simulate};
}

}  // namespace milkrun::cli
