#include "app/today.hpp"

#include "cli/day_options.hpp"
#include "cli/history_options.hpp"
#include "cli/run_options.hpp"
#include "cli/shared_options.hpp"
#include "input/tank_readings.hpp"
#include "output/atomic_file.hpp"

namespace milkrun::cli {
namespace {

ExitCode run_today(Invocation& call) {
  require_day_formats(call, true);
  const app::Case given = load_case(call);
  app::TodayRequest request = day_request_of(call);
  std::optional<app::HistoryRequest>& tank_table = request.tank_table;
  // The options that choose and scale a series are the supply's, if it has a history.
  if (tank_table)
    tank_table->given =
        call.has("--supply-history") ? given_days(call) : with_given_series(given_days(call), call);
  const bool has_log = tank_table && input::is_tank_log(tank_table->file, tank_table->given.layout);
  request.policy = policy_of(call);
  request.stock = *call.number("--stock");
  request.supply = *call.number("--supply");
  request.regime = call.text("--regime");
  request.forecasts = quantities_of(call, "--forecast");
  request.recent = histories_of(call, has_log ? std::vector<Parameter>() : with_series_options({}));
  const app::PlanResult plan = priced_plan(call, given);
  const app::TodayResult result(given, plan.evaluation(), request, call);
  if (const auto file = call.path("--sheets")) write_file(*file, result.page().value());
  write_day_files(call, result);
  call.show(result);
  return exit_code_for(call, plan);
}

Parameter quantity_option(std::string name, std::string help) {
  return {.name = std::move(name),
          .kind = Kind::number,
          .value_name = "QUANTITY",
          .help = std::move(help),
          .required = true,
          .minimum = 0};
}

std::vector<Parameter> today_parameters() {
  std::vector<Parameter> parameters{
      instance_argument(), plan_argument(),
      policy_option("How the trips, the quantities and the trade are chosen. Default: fixed.")};
  std::ranges::move(day_options(), std::back_inserter(parameters));
  parameters.insert(parameters.end(),
                    {quantity_option("--stock", "The plant's stock before the day's supply."),
                     quantity_option("--supply", "The plant's output of the day."),
                     {"--regime", Kind::text, "REGIME",
                      "The weather regime's name or number. Default: inferred from the supply."},
                     {.name = "--forecast",
                      .kind = Kind::text,
                      .value_name = "LIST",
                      .help = "The supply that is forecast for tomorrow and the days after, as 2100,1850.",
                      .repeated = true},
                     {"--demand-history", Kind::input_file, "FILE",
                      "The customers' recent use, which the flexible and daily policies follow. It reads the "
                      "91 days before "
                      "today."},
                     {"--supply-history", Kind::input_file, "FILE",
                      "The plant's recent output, from which those policies tell the spell of weather. It "
                      "reads the year before today, and any forecast columns."},
                     {"--sheets", Kind::output_file, "FILE.html",
                      "Write the drivers' sheets as a page to print, one to a sheet of paper."},
                     day_output_option("Write the instructions to this .json, .csv, .xlsx or .html file.")});
  return with_history_options(std::move(parameters));
}

}  // namespace

Command today_command() {
  return {
      .name = "today",
      .group = Group::use,
      .summary = "Give one day's deliveries, and what to buy or sell",
      .description =
          "From the tank readings, the plant's stock and the day's supply, prints a sheet for each "
          "driver, any "
          "emergency shipment, and the trade on the market. The simulation decides in the same way. The "
          "flexible "
          "policy also says why it skips a stop or fills a tank. The daily policy plans new routes, gives "
          "the outlook for the coming days, and is the only one that can heed --out, --shut and --deliver.\n"
          "A plan that breaks a constraint is still followed, and the exit code is 3.",
      .parameters = today_parameters(),
      .examples =
          {{"milkrun today examples/toy.json examples/toy.plan.json --period Monday --tank c1=60 "
            "--tank c2=110 --stock 400 --supply 650",
            "Give Monday's instructions in the paper's worked example."},
           {"milkrun today examples/toy.json examples/toy.plan.json --policy flexible --period Monday "
            "--tank c1=60 --tank c2=110 --tank c3=650 --stock 1400 --supply 950 --sheets monday.html",
            "Choose the quantities from all the readings, and print the sheets."},
           {"milkrun today examples/wind/instance.json examples/wind/plan.json --policy daily --date "
            "2025-03-04 --tanks examples/wind/tanks.csv --stock 300 --supply 450 --shut Harbour -o "
            "tuesday.xlsx",
            "Plan the day's routes afresh, with one site shut."}},
      .run = run_today};
}

}  // namespace milkrun::cli
