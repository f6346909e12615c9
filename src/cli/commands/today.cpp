#include "app/today.hpp"

#include <fmt/core.h>
#include "cli/history_options.hpp"
#include "cli/run_options.hpp"
#include "cli/shared_options.hpp"
#include "input/tank_readings.hpp"
#include "input/text/words.hpp"
#include "output/atomic_file.hpp"
#include "support/text.hpp"

namespace milkrun::cli {
namespace {

std::vector<std::pair<std::string, double>> tanks_of(const Arguments& arguments) {
  std::vector<std::pair<std::string, double>> tanks;
  for (const std::string& text : arguments.texts("--tank")) {
    const std::size_t split = text.rfind('=');
    const auto reading =
        split == std::string::npos ? std::nullopt : parse_plain_number<double>(text.substr(split + 1));
    if (!reading) {
      throw InputError(
          "", "--tank",
          fmt::format("{} is not a reading. Give an id and a number, as c1=120.5.", input::in_quotes(text)));
    }
    tanks.emplace_back(text.substr(0, split), *reading);
  }
  return tanks;
}

std::vector<double> forecasts_of(const Arguments& arguments) {
  std::vector<double> forecasts;
  for (const std::string& text : arguments.texts("--forecast")) {
    for (std::size_t start = 0; start <= text.size();) {
      const std::size_t end = std::min(text.find(',', start), text.size());
      const auto value =
          parse_plain_number(input::trimmed(std::string_view(text).substr(start, end - start)));
      if (!value) {
        throw InputError(
            "", "--forecast",
            fmt::format(
                "{} is not a list of quantities. Give tomorrow's first, with decimal points, as 2100,1850.5.",
                input::in_quotes(text)));
      }
      forecasts.push_back(*value);
      start = end + 1;
    }
  }
  return forecasts;
}

ExitCode run_today(Invocation& call) {
  const app::Case given = load_case(call);
  std::optional<app::HistoryRequest> tank_table;
  if (const auto file = call.path("--tanks")) {
    // The options that choose and scale a series are the supply's, if it has a history.
    tank_table = {
        *file, call.has("--supply-history") ? given_days(call) : with_given_series(given_days(call), call)};
  }
  const bool has_log = tank_table && input::is_tank_log(tank_table->file, tank_table->given.layout);
  const app::TodayRequest request{
      .policy = policy_of(call),
      .period = call.text("--period"),
      .date = call.date("--date"),
      .cycle_start = call.date("--cycle-start"),
      .tanks = tanks_of(call),
      .tank_table = tank_table,
      .stock = *call.number("--stock"),
      .supply = *call.number("--supply"),
      .regime = call.text("--regime"),
      .forecasts = forecasts_of(call),
      .recent = histories_of(call, has_log ? std::vector<Parameter>() : with_series_options({}))};
  const app::PlanResult plan = priced_plan(call, given);
  const app::TodayResult result(given, plan.evaluation(), request, call);
  if (const auto file = call.path("--sheets")) write_file(*file, result.page().value());
  call.show(result);
  return exit_code_for(call, plan);
}

Parameter text_option(std::string name, std::string value_name, std::string help) {
  return {.name = std::move(name),
          .kind = Kind::text,
          .value_name = std::move(value_name),
          .help = std::move(help)};
}

Parameter quantity_option(std::string name, std::string help) {
  return {.name = std::move(name),
          .kind = Kind::number,
          .value_name = "QUANTITY",
          .help = std::move(help),
          .required = true,
          .minimum = 0};
}

}  // namespace

Command today_command() {
  return {.name = "today",
          .group = Group::use,
          .summary = "Give one day's deliveries, and what to buy or sell",
          .description =
              "From the tank readings, the plant's stock and the day's supply, prints a sheet for each "
              "driver, any "
              "emergency shipment, and the trade on the market. The simulation decides in the same way. The "
              "flexible "
              "policy also says why it skips a stop or fills a tank.\n"
              "A plan that breaks a constraint is still followed, and the exit code is 3.",
          .parameters = with_history_options(
              {instance_argument(),
               plan_argument(),
               policy_option("How the quantities and the trade are chosen. Default: fixed."),
               text_option("--period", "PERIOD",
                           "The period's number, or its weekday. Default: that of the date."),
               text_option("--date", "DATE", "The day, as 2026-03-09. Default: today on this computer."),
               text_option(
                   "--cycle-start", "DATE",
                   "Any date on which period 1 fell. A date needs it unless the cycle is a day or a week."),
               {"--tanks", Kind::input_file, "FILE",
                "A table of readings, with the columns id and stock, or a log of levels, whose latest count. "
                "Default: "
                "the customers' history, if it is of levels. Every stop of the day needs a reading, and "
                "under the flexible policy every customer does."},
               {.name = "--tank",
                .kind = Kind::text,
                .value_name = "ID=QUANTITY",
                .help = "One customer's stock, negative for back-orders. It wins over --tanks.",
                .repeated = true},
               quantity_option("--stock", "The plant's stock before the day's supply."),
               quantity_option("--supply", "The plant's output of the day."),
               text_option("--regime", "REGIME",
                           "The weather regime's name or number. Default: inferred from the supply."),
               {.name = "--forecast",
                .kind = Kind::text,
                .value_name = "LIST",
                .help = "The supply that is forecast for tomorrow and the days after, as 2100,1850.",
                .repeated = true},
               {"--demand-history", Kind::input_file, "FILE",
                "The customers' recent use, which the flexible policy follows. It reads the 91 days before "
                "today."},
               {"--supply-history", Kind::input_file, "FILE",
                "The plant's recent output, from which the flexible policy tells the spell of weather. It "
                "reads the year before today, and any forecast columns."},
               {"--sheets", Kind::output_file, "FILE.html",
                "Write the drivers' sheets as a page to print, one to a sheet of paper."}}),
          .examples =
              {{"milkrun today examples/toy.json examples/toy.plan.json --period Monday --tank c1=60 "
                "--tank c2=110 --stock 400 --supply 650",
                "Give Monday's instructions in the paper's worked example."},
               {"milkrun today examples/toy.json examples/toy.plan.json --policy flexible --period Monday "
                "--tank c1=60 --tank c2=110 --tank c3=650 --stock 1400 --supply 950 --sheets monday.html",
                "Choose the quantities from all the readings, and print the sheets."}},
          .run = run_today};
}

}  // namespace milkrun::cli
