#include "app/check.hpp"
#include "cli/shared_options.hpp"

namespace milkrun::cli {
namespace {

ExitCode run_check(Invocation& call) {
  const app::Case given = load_case(call);
  const app::CheckResult result(given);
  call.show(result);
  for (const std::string& reason : result.reasons) write_standard_error("No feasible plan: " + reason + "\n");
  return result.reasons.empty() ? ExitCode::done : ExitCode::infeasible;
}

}  // namespace

Command check_command() {
  return {.name = "check",
          .group = Group::prepare,
          .summary = "List an instance's problems, and say what was understood",
          .description =
              "Reads the instance and every file that it names, and lists all errors at once. The exit "
              "code is 2 for bad input, and 3 if a customer cannot be served.",
          .parameters = {instance_argument()},
          .examples = {{"milkrun check examples/emmen.json", "Check the Emmen case."}},
          .run = run_check};
}

}  // namespace milkrun::cli
