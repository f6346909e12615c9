#include "milkrun/today.hpp"

#include <fmt/core.h>

#include <ctime>
#include <nlohmann/json.hpp>

#include "cli/history_options.hpp"
#include "cli/recent_days.hpp"
#include "cli/run_options.hpp"
#include "cli/shared_options.hpp"
#include "input/periods.hpp"
#include "input/tank_readings.hpp"
#include "input/text/name_index.hpp"
#include "input/text/words.hpp"
#include "model/calendar.hpp"
#include "output/atomic_file.hpp"
#include "output/instructions.hpp"
#include "output/wording.hpp"
#include "report/sheets_page.hpp"
#include "support/text.hpp"

namespace milkrun::cli {
namespace {

using std::chrono::sys_days;

sys_days local_date() {
  const std::time_t now = std::time(nullptr);
  std::tm local{};
  localtime_r(&now, &local);
  return std::chrono::year(local.tm_year + 1900) / (local.tm_mon + 1) / local.tm_mday;
}

/// Unknown if only the period is given.
std::optional<sys_days> date_of(const Arguments& arguments) {
  if (arguments.has("--period")) return {};
  return arguments.date("--date").value_or(local_date());
}

int period_of(const Arguments& arguments, const Instance& instance) {
  if (const auto date = date_of(arguments))
    return period_on(instance, *date, arguments.date("--cycle-start"));
  const std::optional<std::string> text = arguments.text("--period");
  if (arguments.has("--date") || arguments.has("--cycle-start")) {
    throw InputError("", "--period", "is given together with a date. Give one or the other.");
  }
  if (const auto number = parse_plain_number<int>(*text)) {
    if (*number >= 1 && *number <= instance->periods) return *number - 1;
    throw InputError("", "--period",
                     fmt::format("{} is outside the cycle. Give 1 to {}.", *number, instance->periods));
  }
  input::Findings findings;
  const std::vector<int> periods = input::periods_on(*text, instance.data(), {.path = "--period"}, findings);
  findings.throw_errors();
  if (periods.size() == 1) return periods.front();
  throw InputError(
      "", "--period",
      fmt::format("{} comes {} times in the cycle. Give the period's number.", *text, periods.size()));
}

std::optional<int> regime_of(const Arguments& arguments, const Instance& instance) {
  const std::optional<std::string> text = arguments.text("--regime");
  if (!text) return {};
  std::vector<std::string> names(instance->producer.supply.regimes.size());
  for (int regime = 0; regime < std::ssize(names); ++regime)
    names[regime] = regime_name(instance.data(), regime);
  if (const auto named = input::NameIndex(names).find(*text)) return named;
  if (const auto number = parse_plain_number<int>(*text); number >= 1 && number <= std::ssize(names))
    return *number - 1;
  throw InputError("", "--regime",
                   fmt::format("{} is not a regime. Give {}, or its number.", input::in_quotes(*text),
                               listed(names, "or")));
}

std::map<std::string, double> tanks_of(Invocation& call, const Instance& instance) {
  const input::NameIndex customers(input::ids_of(instance->customers));
  std::map<std::string, double> tanks;
  for (const std::string& text : call.texts("--tank")) {
    const std::size_t split = text.rfind('=');
    const auto reading =
        split == std::string::npos ? std::nullopt : parse_plain_number<double>(text.substr(split + 1));
    if (!reading) {
      throw InputError(
          "", "--tank",
          fmt::format("{} is not a reading. Give an id and a number, as c1=120.5.", input::in_quotes(text)));
    }
    std::string id = text.substr(0, split);
    if (const auto customer = customers.find(id)) id = instance->customers[*customer].id;
    if (!tanks.emplace(id, *reading).second) {
      throw InputError("", "--tank", fmt::format("{} is given twice. Give it once.", input::in_quotes(id)));
    }
  }
  if (const auto file = call.path("--tanks")) {
    input::Findings findings({.as_options = true});
    tanks.merge(input::read_tank_readings(*file, with_given_format({}, call), instance, findings));
    call.warn(findings.warnings());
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
  const input::Reading reading = load_reading(call);
  const Instance& instance = reading.instance.value();
  const Plan plan = load_plan(call, instance);
  Readings readings{.period = period_of(call, instance),
                    .tanks = tanks_of(call, instance),
                    .stock = *call.number("--stock"),
                    .supply = *call.number("--supply"),
                    .regime = regime_of(call, instance),
                    .forecasts = forecasts_of(call)};
  load_recent_days(call, reading, date_of(call), readings);
  const Evaluation evaluation = evaluate(instance, plan);
  const Instructions orders = today(instance, evaluation, readings, policy_of(call));
  if (const auto file = call.path("--sheets")) {
    const std::optional<sys_days> date = date_of(call);
    write_file(*file, sheets_page(instance, evaluation, orders, date ? iso_date(*date) : ""));
  }
  for (const std::string& warning : orders.warnings) call.warn(warning);
  if (call.json()) {
    call.print_json(to_json(instance, evaluation, orders));
  } else {
    call.print(instructions_text(instance, evaluation, readings, orders));
  }
  return exit_code_for(call, evaluation);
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
                "A table of readings, with the columns id and stock. Every stop of the day needs one, and "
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
