#pragma once

#include <string>
#include <vector>

#include "cli/invocation.hpp"
#include "input/history/replay.hpp"
#include "input/reading.hpp"
#include "milkrun/simulate.hpp"

// The options of every command that runs a policy: which one, and on what days.
namespace milkrun::cli {

Parameter policy_option(std::string help);
DeliveryPolicy policy_of(const Arguments& arguments);

Parameter cycles_option();
/// Adds --cycles, the histories to replay, and the options that say how to read them.
std::vector<Parameter> with_run_options(std::vector<Parameter> parameters);
/// For a command that was given no history: throws an InputError if one of `options` is given.
void refuse_history_options(const Arguments& arguments, const std::vector<Parameter>& options);
/// For a command that runs no policy unless asked: throws an InputError if one of those options is given.
void refuse_run_options(const Arguments& arguments);

/// From whichever of those options, --seed and --threads the command has, with `call.monitor()`.
SimulateOptions run_options_of(Invocation& call, const input::Reading& reading, DeliveryPolicy policy);

/// A file that the instance was fitted from is read in the same way, as far as the options leave that open.
input::HistorySource history_source(Invocation& call, const std::filesystem::path& file, bool is_supply,
                                    const input::Reading& reading);

/// The policies side by side, with their warnings passed on.
PolicyComparison compare_and_warn(Invocation& call, const Instance& instance, const Evaluation& evaluation,
                                  const std::vector<DeliveryPolicy>& policies,
                                  const SimulateOptions& options);

}  // namespace milkrun::cli
