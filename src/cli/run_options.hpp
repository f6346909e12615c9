#pragma once

#include <string>
#include <vector>

#include "app/runs.hpp"
#include "cli/invocation.hpp"

// The options of every command that runs a policy: which one, and on what days.
namespace milkrun::cli {

Parameter policy_option(std::string help);
DeliveryPolicy policy_of(const Arguments& arguments);

Parameter cycles_option();
/// Adds --cycles, the histories to replay, and the options that say how to read them.
std::vector<Parameter> with_run_options(std::vector<Parameter> parameters);
/// Throws an InputError if there is none, and yet one of `dependent` is given.
app::HistoryRequests histories_of(const Arguments& arguments, const std::vector<Parameter>& dependent);
/// For a command that runs no policy unless asked: throws an InputError if one of those options is given.
void refuse_run_options(const Arguments& arguments);

/// From whichever of those options, --seed and --threads the command has, with `call.monitor()`.
SimulateOptions run_options_of(Invocation& call, const app::Case& given, DeliveryPolicy policy);

}  // namespace milkrun::cli
