#pragma once

#include <cstdint>
#include <string>

#include "app/plans.hpp"
#include "cli/command.hpp"
#include "cli/invocation.hpp"

// Parameters that mean the same in every command, and the way to read each.
namespace milkrun::cli {

Parameter instance_argument();  ///< INSTANCE
Parameter plan_argument();      ///< PLAN
/// -o, --output
Parameter output_option(std::string help, std::string value_name = "FILE");
Parameter json_output_option(std::string help);
Parameter seed_option();
Parameter threads_option();
Parameter time_limit_option(std::string help = "Stop after this many seconds of wall time in all.");
Parameter method_option();
Parameter full_option();
Parameter tiles_option();
Parameter tiles_credit_option();

/// Reads INSTANCE, prints its warnings and changes of unit, and keeps the outputs off the files that it
/// names.
app::Case load_case(Invocation& call, input::Matrices matrices = input::Matrices::read,
                    const std::string& parameter = "INSTANCE");
Plan load_plan(const Invocation& call, const Instance& instance, const std::string& parameter = "PLAN");
app::PlanResult priced_plan(const Invocation& call, const app::Case& given);
/// For a command that was given a plan: if it breaks a constraint, says so on standard error.
ExitCode exit_code_for(Invocation& call, const app::PlanResult& plan);

/// The warnings of the case, and the street map that --map-tiles names.
ReportOptions report_options_of(const Arguments& arguments, const app::Case& given);

std::uint64_t seed_of(const Arguments& arguments);
int threads_of(const Arguments& arguments);
/// From whichever of --method, --time-limit, --seed and --threads the command has, with `call.monitor()`.
SolveOptions solve_options_of(Invocation& call);

}  // namespace milkrun::cli
