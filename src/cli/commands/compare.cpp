#include "study/compare.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "cli/shared_options.hpp"
#include "cli/study_files.hpp"
#include "milkrun/files.hpp"
#include "output/study/comparison_output.hpp"

namespace milkrun::cli {
namespace {

/// Plans go by their file's name, or by the whole path where two files share a name.
std::vector<NamedPlan> load_plans(const Arguments& arguments, const Instance& instance) {
  const std::vector<std::string> files = arguments.texts("PLAN");
  const auto name_of = [](const std::string& file) {
    return std::filesystem::path(file).filename().string();
  };
  std::vector<NamedPlan> plans;
  for (const std::string& file : files) {
    const bool unique = std::ranges::count(files, name_of(file), name_of) == 1;
    plans.push_back({unique ? name_of(file) : file, read_plan(file, instance)});
  }
  return plans;
}

ExitCode run_compare(Invocation& call) {
  require_study_formats(call);
  const Instance instance = load_instance(call);
  std::vector<Method> methods;
  for (const std::string& name : call.texts("--method")) methods.push_back(parse_method(name));
  const Comparison result = compare(instance, load_plans(call, instance), methods, solve_options_of(call));
  const nlohmann::ordered_json json = to_json(instance, result);
  write_study_files(call, json, comparison_table(result));
  call.json() ? call.print_json(json) : call.print(comparison_summary(instance, result));
  const bool broken = std::ranges::any_of(
      result.contenders, [](const Contender& one) { return one.evaluation && !one.feasible(); });
  return broken || !result.cheapest ? ExitCode::infeasible : ExitCode::done;
}

std::vector<Parameter> compare_parameters() {
  Parameter method = study_method_option();
  method.help = "Add the plan that this method finds. Give it once for each method.";
  method.repeated = true;
  return {instance_argument(),
          {.name = "PLAN",
           .kind = Kind::input_file,
           .help = "Plan files, written by solve or by hand.",
           .repeated = true},
          method,
          study_output_option(),
          time_limit_option("Give each method this many seconds of wall time."),
          seed_option(),
          threads_option()};
}

}  // namespace

Command compare_command() {
  return {
      .name = "compare",
      .group = Group::study,
      .summary = "Set plans or methods side by side, with what changed",
      .description =
          "Give two or more plans and methods in any mix. Plans come before methods, and the first is the "
          "baseline for the differences. The exit code is 3 if a given plan breaks a constraint, or if "
          "there is no feasible plan among them.",
      .parameters = compare_parameters(),
      .examples =
          {{"milkrun compare examples/toy.json examples/toy.plan.json examples/toy-shifted.plan.json",
            "See what moving one route's days does."},
           {"milkrun compare examples/toy.json --method step-by-step --method line-search --method direct",
            "Compare three methods."}},
      .run = run_compare};
}

}  // namespace milkrun::cli
