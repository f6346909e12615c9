#include "study/compare.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "cli/run_options.hpp"
#include "cli/shared_options.hpp"
#include "cli/study_files.hpp"
#include "milkrun/files.hpp"
#include "output/study/comparison_output.hpp"
#include "output/study/policy_output.hpp"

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

/// A lone policy is set against the fixed one.
std::vector<DeliveryPolicy> policies_of(const Arguments& arguments) {
  std::vector<DeliveryPolicy> policies;
  for (const std::string& name : arguments.texts("--policy")) {
    if (std::ranges::count(policies, parse_policy(name)) > 0)
      throw InputError("", "--policy", name + " is given twice. Give it once.");
    policies.push_back(parse_policy(name));
  }
  if (policies.size() > 1) return policies;
  if (policies.front() == DeliveryPolicy::fixed)
    throw InputError("", "--policy", "fixed has nothing to be compared with. Add --policy flexible.");
  return {DeliveryPolicy::fixed, policies.front()};
}

ExitCode run_policy_comparison(Invocation& call) {
  const std::vector<DeliveryPolicy> policies = policies_of(call);
  if (call.texts("PLAN").size() + call.texts("--method").size() > 1) {
    throw InputError("", "--policy",
                     "compares policies on one plan. Give one plan, or none to have it solved first.");
  }
  const input::Reading reading = load_reading(call);
  const Instance& instance = reading.instance.value();
  const SimulateOptions options = run_options_of(call, reading, DeliveryPolicy::flexible);
  SolveOptions search = solve_options_of(call);
  search.bound = false;
  const Evaluation evaluation =
      call.has("PLAN") ? evaluate(instance, load_plan(call, instance)) : solve(instance, search).evaluation;
  const PolicyComparison result = compare_and_warn(call, instance, evaluation, policies, options);
  const nlohmann::ordered_json json = to_json(instance, evaluation, result);
  write_study_files(call, json, policy_table(result));
  call.json() ? call.print_json(json) : call.print(policy_summary(instance, result));
  return exit_code_for(call, evaluation);
}

ExitCode run_compare(Invocation& call) {
  require_study_formats(call);
  if (call.has("--policy")) return run_policy_comparison(call);
  refuse_run_options(call);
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
  Parameter policy = policy_option(
      "Simulate the plan under this policy. Give it once for each; a lone one is set against fixed.");
  policy.repeated = true;
  return with_run_options({instance_argument(),
                           {.name = "PLAN",
                            .kind = Kind::input_file,
                            .help = "Plan files, written by solve or by hand.",
                            .repeated = true},
                           method,
                           policy,
                           study_output_option(),
                           time_limit_option("Give each method this many seconds of wall time."),
                           seed_option(),
                           threads_option()});
}

}  // namespace

Command compare_command() {
  return {
      .name = "compare",
      .group = Group::study,
      .summary = "Set plans, methods or policies side by side",
      .description =
          "Give two or more plans and methods in any mix. Plans come before methods, and the first is the "
          "baseline for the differences. The exit code is 3 if a given plan breaks a constraint, or if "
          "there is no feasible plan among them.\n"
          "With --policy, one plan runs under each policy on the same days, drawn or replayed, and the "
          "difference comes with a 95% interval.",
      .parameters = compare_parameters(),
      .examples =
          {{"milkrun compare examples/toy.json examples/toy.plan.json examples/toy-shifted.plan.json",
            "See what moving one route's days does."},
           {"milkrun compare examples/toy.json --method step-by-step --method line-search --method direct",
            "Compare three methods."},
           {"milkrun compare examples/emmen.json examples/emmen.plan.json --policy fixed --policy flexible",
            "See what using the tanks as storage saves."}},
      .run = run_compare};
}

}  // namespace milkrun::cli
