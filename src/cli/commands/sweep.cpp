#include <fmt/core.h>
#include "app/studies.hpp"
#include "cli/run_options.hpp"
#include "cli/shared_options.hpp"
#include "cli/study_files.hpp"
#include "model/policy_traits.hpp"
#include "output/atomic_file.hpp"
#include "output/wording.hpp"
#include "study/axis_text.hpp"
#include "study/sweep_inputs.hpp"
#include "support/text.hpp"

namespace milkrun::cli {
namespace {

SweepOptions sweep_options_of(Invocation& call, const Instance& instance) {
  const SolveOptions search = solve_options_of(call);
  SweepOptions options{.method = search.method,
                       .time_limit = search.time_limit,
                       .seed = search.seed,
                       .threads = search.threads,
                       .storage_cost = call.number("--storage-cost"),
                       .monitor = search.monitor,
                       .policy = policy_of(call),
                       .cycles = call.integer("--cycles")};
  if (!traits_of(options.policy).adapts) refuse_run_options(call);
  for (const std::string& text : call.texts("--set")) options.axes.push_back(parse_axis(text, false));
  for (const std::string& text : call.texts("--scale")) options.axes.push_back(parse_axis(text, true));
  if (options.axes.empty()) {
    throw InputError(
        "sweep needs an input to vary. Add --set or --scale, as in --set producer.capacity=1000,2000.");
  }
  if (!call.has("PLAN")) return options;
  options.plan = load_plan(call, instance);
  for (const char* unused : {"--method", "--time-limit", "--seed"}) {
    const bool seeds_days = std::string_view(unused) == "--seed" && traits_of(options.policy).adapts;
    if (call.has(unused) && !seeds_days)
      call.warn(fmt::format("{} has no effect, as the given plan is kept fixed.", unused));
  }
  return options;
}

/// `usual` is the checkpoint's name if none is given.
void open_checkpoint(Invocation& call, app::SweepJob& job, const std::string& usual) {
  if (const auto chosen = call.path("--checkpoint")) return job.resume_from(*chosen);
  try {
    job.resume_from(usual);
  } catch (const OutputError&) {
    call.warn(
        "The current folder cannot take a checkpoint, so this sweep could not resume. Name one with "
        "--checkpoint.");
  }
}

/// Once the results are out, a checkpoint that nobody asked for goes, unless it holds points that they lack.
void tidy_up(const Invocation& call, const Checkpoint& checkpoint, const Sweep& result) {
  if (call.has("--checkpoint") || result.unfinished > 0 || std::ssize(checkpoint.points()) > result.resumed)
    return;
  std::error_code ignored;
  std::filesystem::remove(checkpoint.file(), ignored);
}

ExitCode run_sweep(Invocation& call) {
  require_study_formats(call);
  const Instance instance = load_case(call).instance;
  const SweepOptions options = sweep_options_of(call, instance);
  app::SweepJob job(instance, options);
  open_checkpoint(call, job, fmt::format("milkrun-sweep-{}.jsonl", sweep_fingerprint(instance, options)));
  const app::SweepResult result = job.finish();
  write_study_files(call, result);
  if (const auto page = call.path("--report")) write_file(*page, result.page().value());
  call.show(result);
  if (result.sweep.unfinished > 0) {
    call.warn(fmt::format("Interrupted with {} to go.{}", counted(result.sweep.unfinished, "point"),
                          job.checkpoint() ? " Run the same command to resume." : ""));
  }
  if (job.checkpoint()) tidy_up(call, *job.checkpoint(), result.sweep);
  return ExitCode::done;
}

Parameter axis_option(std::string name, std::string help) {
  return {.name = std::move(name),
          .kind = Kind::text,
          .value_name = "INPUT=VALUES",
          .help = std::move(help),
          .repeated = true};
}

std::vector<Parameter> sweep_parameters() {
  return {
      instance_argument(),
      {.name = "PLAN",
       .kind = Kind::input_file,
       .help = "A plan to keep fixed. Without one, each point is planned afresh."},
      axis_option("--set",
                  "Give an input these values: numbers and ranges FROM:TO:STEP, separated by commas."),
      axis_option("--scale", "Multiply an input by these values."),
      {.name = "--storage-cost",
       .kind = Kind::number,
       .value_name = "COST",
       .help =
           "What a unit of the varied store or tanks costs per cycle. The sweep then names the best size.",
       .minimum = 0},
      study_output_option(),
      {"--report", Kind::output_file, "FILE.html", "Write a page of charts."},
      {"--checkpoint", Kind::output_file, "FILE",
       "Keep finished points in this file, and reuse those in it. Default: a file in the current folder, "
       "which "
       "is removed when the sweep ends."},
      policy_option(
          "Price each point under this policy. Default: fixed, by the model; any other is simulated."),
      cycles_option(),
      study_method_option(),
      time_limit_option("Search for this many seconds of wall time at each point."),
      seed_option(),
      threads_option()};
}

}  // namespace

Command sweep_command() {
  return {
      .name = "sweep",
      .group = Group::study,
      .summary = "See how the cost responds to one or several inputs",
      .description =
          "Every combination of the values is a point. An infeasible point is a row like any other. "
          "After an interruption, the same command resumes.\n"
          "INPUT is " +
          listed(sweep_input_names(), "or") +
          ". To vary one customer or vehicle type, put its id in the path: customers.c1.capacity.",
      .parameters = sweep_parameters(),
      .examples =
          {{"milkrun sweep examples/emmen.json examples/emmen.plan.json --scale producer.supply=0.9:1.1:0.05",
            "Price one plan at five levels of supply."},
           {"milkrun sweep examples/toy.json --set producer.capacity=500:3000:500 --storage-cost 0.5 -o "
            "store.csv",
            "Find the best size of the plant's store, planning afresh for each."}},
      .run = run_sweep};
}

}  // namespace milkrun::cli
