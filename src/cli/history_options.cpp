#include "cli/history_options.hpp"

#include <fmt/core.h>

#include "input/instance/keys.hpp"
#include "input/text/words.hpp"
#include "support/text.hpp"

namespace milkrun::cli {
namespace {

std::vector<int> months_of(const Arguments& arguments) {
  std::vector<int> months;
  for (const std::string& list : arguments.texts("--months")) {
    for (const std::string_view word : input::split(list, ", ")) {
      const int month = parse_plain_number<int>(word).value_or(input::parse_month(word).value_or(0));
      if (month < 1 || month > 12) {
        throw InputError(
            "", "--months",
            fmt::format("{} is not a month. Give names or numbers, as 12,1,2.", input::in_quotes(word)));
      }
      months.push_back(month);
    }
  }
  return months;
}

std::string time_zone_of(const Arguments& arguments) {
  const std::optional<std::string> name = arguments.text("--time-zone");
  if (!name || input::TimeZone::named(*name)) return name.value_or("");
  throw InputError(
      "", "--time-zone",
      fmt::format("{} is not a time zone. Give {}.", input::in_quotes(*name), input::time_zone_wanted));
}

input::TableOptions given_format(const Arguments& arguments) {
  input::TableOptions options{arguments.text("--sheet").value_or(""),
                              arguments.text("--encoding").value_or("")};
  if (const auto mark = arguments.text("--decimal")) options.decimal = mark->front();
  if (const auto mark = arguments.text("--delimiter"))
    options.delimiter = mark == "tab" ? '\t' : mark == "space" ? ' ' : mark->front();
  return options;
}

Parameter multiplier_option(std::string name, std::string help) {
  return {.name = std::move(name),
          .kind = Kind::number,
          .value_name = "X",
          .help = std::move(help),
          .minimum = 1e-12};
}

Parameter choice_option(std::string name, std::string value_name, std::string help,
                        std::vector<std::string> choices) {
  return {.name = std::move(name),
          .kind = Kind::text,
          .value_name = std::move(value_name),
          .help = std::move(help),
          .choices = std::move(choices)};
}

}  // namespace

std::vector<Parameter> with_history_options(std::vector<Parameter> parameters) {
  return with_table_options(with_series_options(std::move(parameters)));
}

std::vector<Parameter> with_series_options(std::vector<Parameter> parameters) {
  const std::vector<Parameter> shared{
      {"--column", Kind::text, "HEADING", "The history's column of quantities, where it has several."},
      {"--site", Kind::text, "NAME", "Whose rows to take from a table with a column of sites."},
      {"--from", Kind::text, "DATE", "The first day to use, as 2024-01-01."},
      {"--to", Kind::text, "DATE", "The last day to use."},
      {.name = "--months",
       .kind = Kind::text,
       .value_name = "LIST",
       .help = "Use only these months, as 12,1,2 or Dec,Jan,Feb.",
       .repeated = true},
      multiplier_option("--factor", "Multiply the history by this, to change its unit."),
      multiplier_option("--scale-to-mean", "Scale the history to this mean."),
      choice_option(
          "--readings", "KIND",
          "What a value is: a quantity since the last, a flow, a running total or a tank's content. "
          "Default: what the heading and the values show.",
          input::reading_names()),
      choice_option("--rate-per", "TIME",
                    "The time that a rate is per. Default: that of its unit, or else an hour.",
                    input::keys::rate_times()),
      {.name = "--hourly-rate", .help = "Short for --readings rate --rate-per hour."},
      {"--time-zone", Kind::text, "NAME",
       "Where days begin, for times in UTC or with an offset, as Europe/Amsterdam."},
      choice_option("--stamps", "END",
                    "Which end of its interval a row's time marks. Default: what the file shows.",
                    input::keys::stamps()),
      {.name = "--sum-rows", .help = "Add up whatever rows a day has, as in a log of sales."},
      {.name = "--gaps-are-zero", .help = "Take a day without any row as 0."},
      {"--date-column", Kind::text, "HEADING", "The column of dates, if it is not found."},
      {"--site-column", Kind::text, "HEADING", "The column of sites, if it is not found."},
      choice_option("--date-order", "ORDER",
                    "The order of day, month and year, where the file leaves it open.",
                    input::keys::date_orders())};
  parameters.insert(parameters.end(), shared.begin(), shared.end());
  return parameters;
}

std::vector<Parameter> with_table_options(std::vector<Parameter> parameters) {
  parameters.insert(
      parameters.end(),
      {choice_option("--decimal", "MARK", "The decimal mark, where the file leaves it open.", {".", ","}),
       choice_option("--delimiter", "MARK", "What parts the cells, if it is not found.",
                     {",", ";", "|", "tab", "space"}),
       {"--encoding", Kind::text, "NAME",
        "The code page of a file that is not Unicode. Default: windows-1252."},
       {"--sheet", Kind::text, "NAME", "The workbook's sheet. Default: the first that holds such a table."}});
  return parameters;
}

input::HistoryOptions given_days(const Arguments& arguments) {
  return {
      .layout = {given_format(arguments), arguments.text("--date-column").value_or(""),
                 arguments.text("--site-column").value_or(""),
                 arguments.choice<input::DateOrder>("--date-order", input::keys::date_orders()),
                 time_zone_of(arguments), arguments.choice<input::Stamps>("--stamps", input::keys::stamps())},
      .from = arguments.date("--from"),
      .to = arguments.date("--to"),
      .months = months_of(arguments),
      .sum_rows = arguments.has("--sum-rows"),
      .gaps_are_zero = arguments.has("--gaps-are-zero")};
}

input::HistoryOptions with_given_series(input::HistoryOptions options, const Arguments& arguments) {
  if (arguments.has("--factor") && arguments.has("--scale-to-mean")) {
    throw InputError("", "--factor", "is given beside --scale-to-mean; keep one of the two");
  }
  options.column = arguments.text("--column").value_or("");
  options.site = arguments.text("--site").value_or("");
  options.hourly_rate = arguments.has("--hourly-rate");
  options.readings = arguments.choice<input::ReadingKind>("--readings", input::reading_names());
  options.rate_per = arguments.choice<input::RatePer>("--rate-per", input::keys::rate_times());
  options.factor = arguments.number("--factor");
  options.scale_to_mean = arguments.number("--scale-to-mean");
  return options;
}

}  // namespace milkrun::cli
