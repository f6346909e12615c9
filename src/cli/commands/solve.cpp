#include <fmt/core.h>
#include <algorithm>
#include "cli/run_options.hpp"
#include "cli/shared_options.hpp"
#include "model/policy_traits.hpp"
#include "output/atomic_file.hpp"

namespace milkrun::cli {
namespace {

/// The method that the options imply, if they agree.
Method chosen_method(const Arguments& arguments) {
  const bool penalised = arguments.has("--eta1") || arguments.has("--eta2");
  const Method method = parse_method(arguments.text("--method").value_or(penalised ? "penalty" : "direct"));
  if (penalised && method != Method::penalty) {
    throw InputError("", "--method",
                     fmt::format("{} takes no --eta1 or --eta2. Leave out --method to solve once at those "
                                 "penalties, or leave them out.",
                                 method_name(method)));
  }
  return method;
}

/// What is left of the whole command's limit, less an allowance for writing the results.
double search_seconds(double limit, const Invocation& call, const app::Case& given) {
  const Instance& instance = given.instance;
  constexpr double seconds_per_customer_period = 5e-6;
  const int documents = 1 + int(call.has("--output")) + 2 * int(call.has("--report"));
  const double writing =
      documents * (0.005 + seconds_per_customer_period * instance.customer_count() * instance->periods);
  return std::max(0.001, limit - call.elapsed() - writing -
                             seconds_for_years(given, call.has("--full") || call.has("--report")));
}

/// Returns a line for each file that was written.
std::string write_results(const Invocation& call, const app::Case& given, const app::PlanResult& plan) {
  std::string notes;
  if (const auto file = call.path("--output")) {
    plan.write(*file);
    notes += fmt::format("Wrote the plan to {}\n", file->string());
  }
  if (const auto file = call.path("--report")) {
    write_file(*file, plan.report(report_options_of(call, given)));
    notes += fmt::format("Wrote the report to {}\n", file->string());
  }
  return notes;
}

ExitCode run_solve(Invocation& call) {
  const Method method = chosen_method(call);
  const double eta1 = call.number("--eta1").value_or(0);
  const double eta2 = call.number("--eta2").value_or(0);
  if (!traits_of(policy_of(call)).adapts) refuse_run_options(call);
  const app::Case given = load_case(call);
  report_options_of(call, given);  // A wrong address is better refused before the search than after it.
  const Instance& instance = given.instance;
  std::optional<Plan> start;
  if (call.has("--start")) start = load_plan(call, instance, "--start");
  std::string notes;
  if (const auto file = call.path("--write-mps")) {
    app::write_model(*file, instance, eta1, eta2);
    notes = fmt::format("Wrote the model to {}\n", file->string());
  }

  SolveOptions options = solve_options_of(call);
  options.method = method;
  options.start = start;
  options.eta1 = eta1;
  options.eta2 = eta2;
  options.bound = !call.has("--no-bound");
  if (options.time_limit) options.time_limit = search_seconds(*options.time_limit, call, given);
  app::PlanResult plan(instance, options);
  plan.add_years(given, call.has("--full"));
  if (!plan.interrupted()) plan.add_policy(run_options_of(call, given, policy_of(call)), call);

  try {
    notes += write_results(call, given, plan);
  } catch (const OutputError&) {
    call.print(plan.text(Detail::full));  // So that the work is not lost.
    throw;
  }
  call.show(plan);
  if (!notes.empty()) call.print("\n" + notes);
  return ExitCode::done;
}

Parameter penalty_option(std::string name, std::string_view uneven) {
  return {.name = std::move(name),
          .kind = Kind::number,
          .value_name = "X",
          .help = fmt::format("The paper's penalty on uneven load {}; implies --method penalty. Default: 0.",
                              uneven),
          .minimum = 0,
          .maximum = 1e9};
}

}  // namespace

Command solve_command() {
  Parameter output = json_output_option("Write the plan, as JSON.");
  output.may_replace = "--start";
  return {
      .name = "solve",
      .summary = "Find routes, delivery days and a buying rule of low total cost",
      .description =
          "The direct method searches on the true total cost. Without --time-limit it stops by itself, and "
          "the "
          "same seed gives the same plan on any number of threads. The exact method proves the optimum of a "
          "small case. The others are the paper's, on a mixed-integer program.\n"
          "Ctrl-C or SIGTERM stops the search, and the best plan so far is printed and written.",
      .parameters = {instance_argument(),
                     output,
                     {"--report", Kind::output_file, "FILE", "Write the plan as one HTML page."},
                     tiles_option(),
                     tiles_credit_option(),
                     method_option(),
                     time_limit_option("Wall time for the whole command. The direct method uses all of it."),
                     policy_option("After the search, which is for fixed levels, simulate the plan under "
                                   "this policy too. That comes on top of a time limit."),
                     cycles_option(),
                     seed_option(),
                     threads_option(),
                     {"--start", Kind::input_file, "PLAN",
                      "Begin from this plan. If it is feasible, the result is never dearer."},
                     {.name = "--no-bound",
                      .help = "Skip the proof of a lower bound on the cost of the routes."},
                     penalty_option("--eta1", "means"),
                     penalty_option("--eta2", "variances"),
                     {"--write-mps", Kind::output_file, "FILE",
                      "Before solving, write the paper's model at --eta1 and --eta2 for another solver."},
                     full_option()},
      .examples = {{"milkrun solve examples/emmen.json -o plan.json --report plan.html",
                    "Plan the Emmen case, and keep the plan and a page to show."},
                   {"milkrun solve examples/emmen.json --start examples/emmen.plan.json --time-limit 1",
                    "Improve on the paper's plan for a second."},
                   {"milkrun solve examples/toy.json --method line-search", "Use the paper's line search."}},
      .run = run_solve};
}

}  // namespace milkrun::cli
