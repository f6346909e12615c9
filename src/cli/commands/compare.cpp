#include <algorithm>
#include "app/studies.hpp"
#include "cli/run_options.hpp"
#include "cli/shared_options.hpp"
#include "cli/study_files.hpp"
#include "milkrun/files.hpp"
#include "model/policy_traits.hpp"

namespace milkrun::cli {
namespace {

std::vector<NamedPlan> load_plans(const Arguments& arguments, const Instance& instance) {
  const std::vector<std::string> files = arguments.texts("PLAN");
  std::vector<NamedPlan> plans;
  for (const std::string& name : app::plan_names({files.begin(), files.end()}))
    plans.push_back({name, read_plan(files[plans.size()], instance)});
  return plans;
}

ExitCode run_policy_comparison(Invocation& call) {
  const std::vector<DeliveryPolicy> policies = policies_to_compare(call.texts("--policy"), call);
  if (call.texts("PLAN").size() + call.texts("--method").size() > 1) {
    throw InputError("", "--policy",
                     "compares policies on one plan. Give one plan, or none to have it solved first.");
  }
  const app::Case given = load_case(call);
  const SimulateOptions options = run_options_of(call, given, slowest_of(policies));
  SolveOptions search = solve_options_of(call);
  search.bound = false;
  const app::PlanResult plan =
      call.has("PLAN") ? priced_plan(call, given) : app::PlanResult(given.instance, search);
  const app::PolicyResult result(given.instance, plan.evaluation(), policies, options, call);
  write_study_files(call, result);
  call.show(result);
  return exit_code_for(call, plan);
}

ExitCode run_compare(Invocation& call) {
  require_study_formats(call);
  if (call.has("--policy")) return run_policy_comparison(call);
  refuse_run_options(call);
  const Instance instance = load_case(call).instance;
  const app::ComparisonResult result(instance, load_plans(call, instance), call.texts("--method"),
                                     solve_options_of(call));
  write_study_files(call, result);
  call.show(result);
  const bool broken = std::ranges::any_of(
      result.comparison.contenders, [](const Contender& one) { return one.evaluation && !one.feasible(); });
  return broken || !result.comparison.cheapest ? ExitCode::infeasible : ExitCode::done;
}

std::vector<Parameter> compare_parameters() {
  Parameter method = study_method_option();
  method.help = "Add the plan that this method finds. Give it once for each method.";
  method.repeated = true;
  Parameter policy = policy_option(
      "Simulate the plan under this policy. Give it once for each; a lone one is set against those that are "
      "less free.");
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
