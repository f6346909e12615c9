#include "app/schedule.hpp"

#include "cli/day_options.hpp"
#include "cli/shared_options.hpp"
#include "input/text/file.hpp"

namespace milkrun::cli {
namespace {

std::vector<Parameter> instance_only_options() {
  std::vector<Parameter> options{
      {.name = "--days",
       .kind = Kind::integer,
       .value_name = "N",
       .help = "How many days to plan. Default: 7.",
       .minimum = 1,
       .maximum = most_scheduled_days},
      {.name = "--stock",
       .kind = Kind::number,
       .value_name = "QUANTITY",
       .help = "The plant's stock before the first day's supply. Default: 0.",
       .minimum = 0},
      {.name = "--supply",
       .kind = Kind::text,
       .value_name = "LIST",
       .help = "The plant's output from the first day on, as 2100,1850. Default: its mean.",
       .repeated = true}};
  std::ranges::move(day_options(), std::back_inserter(options));
  return options;
}

SolveOptions search_of(Invocation& call) {
  SolveOptions options = solve_options_of(call);
  if (options.time_limit) options.time_limit = std::max(*options.time_limit - call.elapsed(), 0.0);
  return options;
}

app::ScheduleResult scheduled(Invocation& call) {
  const std::filesystem::path file = *call.path("INSTANCE");
  if (input::extension_of(file) == ".dat") {
    for (const Parameter& option : instance_only_options()) {
      if (call.has(option.name))
        throw InputError("", option.name,
                         "does not apply to a DIMACS file, which has its own days and stocks. Leave it out.");
    }
    return {file, search_of(call)};
  }
  const app::Case given = load_case(call);
  app::TodayRequest request = day_request_of(call);
  request.stock = call.number("--stock").value_or(0);
  request.forecasts = quantities_of(call, "--supply");
  if (!call.has("--stock")) call.note("the plant's store is taken as empty; --stock gives what it holds");
  return {given, request, static_cast<int>(call.integer("--days").value_or(7)), search_of(call), call};
}

ExitCode run_schedule(Invocation& call) {
  require_day_formats(call, false);
  const app::ScheduleResult result = scheduled(call);
  write_day_files(call, result);
  call.show(result);
  return ExitCode::done;
}

}  // namespace

Command schedule_command() {
  Parameter instance = instance_argument();
  instance.help =
      "An instance file, or an inventory routing file of the DIMACS challenge, whose name ends in .dat.";
  std::vector<Parameter> parameters{instance};
  std::ranges::move(instance_only_options(), std::back_inserter(parameters));
  parameters.insert(parameters.end(),
                    {day_output_option("Write the trips to this .json, .csv or .xlsx file."),
                     time_limit_option(), seed_option(), threads_option()});
  return {.name = "schedule",
          .group = Group::use,
          .summary = "Plan the trips of the coming days, taking demand and supply as known",
          .description =
              "Chooses each day's visits, quantities and routes from the tank readings, with no repeating "
              "plan. Each customer is taken to use its mean demand, and keeps a margin for its service "
              "level. Stock that is left at the end counts for the deliveries that it saves.\n"
              "A DIMACS file is solved by the rules of that challenge. The exit code is 3 if no plan is "
              "found that keeps them.",
          .parameters = parameters,
          .examples = {{"milkrun schedule examples/wind/instance.json --tanks examples/wind/tanks.csv "
                        "--stock 300 --date 2025-03-04 --days 5",
                        "Plan five days of the wind example."}},
          .run = run_schedule};
}

}  // namespace milkrun::cli
