#include "cli/run_options.hpp"

#include "cli/history_options.hpp"
#include "cli/shared_options.hpp"
#include "output/atomic_file.hpp"
#include "policy/run_length.hpp"

namespace milkrun::cli {
namespace {

void load_histories(Invocation& call, const input::Reading& reading, SimulateOptions& options) {
  const auto supply = call.path("--supply-history");
  const auto demand = call.path("--demand-history");
  if (!supply && !demand) refuse_history_options(call, with_history_options({}));
  if ((supply || demand) && call.has("--cycles"))
    call.warn("--cycles has no effect, as a history sets the length of the run");
  const Instance& instance = reading.instance.value();
  input::Findings findings({.as_options = true});
  if (supply) read_supply_history(history_source(call, *supply, true, reading), instance, findings, options);
  if (demand)
    options.demand_history =
        read_demand_history(history_source(call, *demand, false, reading), instance, findings);
  call.warn(findings.warnings());
}

}  // namespace

Parameter policy_option(std::string help) {
  return {.name = "--policy",
          .kind = Kind::text,
          .value_name = "POLICY",
          .help = std::move(help),
          .choices = {"fixed", "flexible"}};
}

DeliveryPolicy policy_of(const Arguments& arguments) {
  return parse_policy(arguments.text("--policy").value_or("fixed"));
}

Parameter cycles_option() {
  return {
      .name = "--cycles",
      .kind = Kind::integer,
      .value_name = "N",
      .help =
          "How many cycles to simulate. Default: 100000 for the fixed policy alone, and otherwise 10000, or "
          "fewer in a large network.",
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

void refuse_history_options(const Arguments& arguments, const std::vector<Parameter>& options) {
  for (const Parameter& option : options) {
    if (arguments.has(option.name))
      throw InputError("", option.name,
                       "applies to a history. Give --supply-history or --demand-history too.");
  }
}

void refuse_run_options(const Arguments& arguments) {
  for (const Parameter& option : with_run_options({})) {
    if (arguments.has(option.name))
      throw InputError("", option.name, "applies to the simulation of a policy. Give --policy flexible too.");
  }
}

SimulateOptions run_options_of(Invocation& call, const input::Reading& reading, DeliveryPolicy policy) {
  SimulateOptions options{.seed = seed_of(call),
                          .threads = threads_of(call),
                          .idealised = call.has("--idealised"),
                          .policy = policy,
                          .trace = call.has("--trace")};
  options.cycles =
      call.integer("--cycles").value_or(default_cycles(reading.instance.value(), policy, options.trace));
  load_histories(call, reading, options);
  options.monitor = call.monitor();
  return options;
}

input::HistorySource history_source(Invocation& call, const std::filesystem::path& file, bool is_supply,
                                    const input::Reading& reading) {
  // With both files, the options that choose and scale a series are the supply's.
  const auto completed = [&](const input::HistoryOptions& base) {
    input::HistoryOptions options = with_given_days(base, call);
    // Days after those of the fit are wanted, so its end no longer applies.
    if (!call.has("--to") && options.from && options.to && options.from > options.to) options.to.reset();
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

PolicyComparison compare_and_warn(Invocation& call, const Instance& instance, const Evaluation& evaluation,
                                  const std::vector<DeliveryPolicy>& policies,
                                  const SimulateOptions& options) {
  PolicyComparison comparison = compare_policies(instance, evaluation, policies, options);
  for (const std::string& warning : comparison.warnings) call.warn(warning);
  return comparison;
}

}  // namespace milkrun::cli
