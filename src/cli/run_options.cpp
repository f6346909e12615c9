#include "cli/run_options.hpp"

#include "cli/history_options.hpp"
#include "cli/shared_options.hpp"
#include "model/policy_traits.hpp"

namespace milkrun::cli {

Parameter policy_option(std::string help) {
  return {.name = "--policy",
          .kind = Kind::text,
          .value_name = "POLICY",
          .help = std::move(help),
          .choices = policy_names()};
}

DeliveryPolicy policy_of(const Arguments& arguments) {
  return parse_policy(arguments.text("--policy").value_or("fixed"));
}

Parameter cycles_option() {
  return {.name = "--cycles",
          .kind = Kind::integer,
          .value_name = "N",
          .help =
              "How many cycles to simulate. Default: 100000 for the fixed policy alone, 10000 with the "
              "flexible one and about 100 with the daily one, or fewer in a large network.",
          .minimum = 1,
          .maximum = 1e12};
}

std::vector<Parameter> with_run_options(std::vector<Parameter> parameters) {
  parameters.insert(parameters.end(), {cycles_option(),
                                       {"--supply-history", Kind::input_file, "FILE",
                                        "Replay the plant's recorded output. A history sets its own length."},
                                       {"--demand-history", Kind::input_file, "FILE",
                                        "Replay the customers' recorded demand."}});
  return with_history_options(std::move(parameters));
}

app::HistoryRequests histories_of(const Arguments& arguments, const std::vector<Parameter>& dependent) {
  app::HistoryRequests requests;
  const auto supply = arguments.path("--supply-history");
  const auto demand = arguments.path("--demand-history");
  for (const Parameter& option : dependent) {
    if (!supply && !demand && arguments.has(option.name))
      throw InputError("", option.name,
                       "applies to a history. Give --supply-history or --demand-history too.");
  }
  // With both files, the options that choose and scale a series are the supply's.
  if (supply) requests.supply = {*supply, with_given_series(given_days(arguments), arguments)};
  if (demand)
    requests.demand = {*demand,
                       supply ? given_days(arguments) : with_given_series(given_days(arguments), arguments)};
  return requests;
}

void refuse_run_options(const Arguments& arguments) {
  for (const Parameter& option : with_run_options({})) {
    if (arguments.has(option.name))
      throw InputError("", option.name, "applies to the simulation of a policy. Give --policy flexible too.");
  }
}

SimulateOptions run_options_of(Invocation& call, const app::Case& given, DeliveryPolicy policy) {
  const app::RunRequest request{.policy = policy,
                                .cycles = call.integer("--cycles"),
                                .seed = seed_of(call),
                                .threads = threads_of(call),
                                .idealised = call.has("--idealised"),
                                .trace = call.has("--trace"),
                                .histories = histories_of(call, with_history_options({}))};
  if (request.cycles && (request.histories.supply || request.histories.demand))
    call.warn("--cycles has no effect, as a history sets the length of the run");
  SimulateOptions options = prepare_run(given, request, call);
  options.monitor = call.monitor();  // Until here, Ctrl-C ends the program.
  return options;
}

}  // namespace milkrun::cli
