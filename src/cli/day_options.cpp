#include "cli/day_options.hpp"

#include <fmt/core.h>

#include "cli/shared_options.hpp"
#include "input/text/file.hpp"
#include "input/text/words.hpp"
#include "output/atomic_file.hpp"
#include "support/text.hpp"

namespace milkrun::cli {
namespace {

std::vector<std::pair<std::string, double>> named_quantities(const Arguments& arguments,
                                                             const std::string& option,
                                                             std::string_view noun) {
  std::vector<std::pair<std::string, double>> quantities;
  for (const std::string& text : arguments.texts(option)) {
    const std::size_t split = text.rfind('=');
    const auto quantity =
        split == std::string::npos ? std::nullopt : parse_plain_number<double>(text.substr(split + 1));
    if (!quantity)
      throw InputError(
          "", option,
          fmt::format("{} is not a {}. Give an id and a number, as c1=120.5.", input::in_quotes(text), noun));
    quantities.emplace_back(text.substr(0, split), *quantity);
  }
  return quantities;
}

std::vector<std::pair<std::string, int>> trips_out_of(const Arguments& arguments) {
  std::vector<std::pair<std::string, int>> trips;
  for (const std::string& text : arguments.texts("--out")) {
    const std::size_t split = text.rfind('=');
    const std::string count = split == std::string::npos ? "1" : text.substr(split + 1);
    const std::optional<int> number = count == "all" ? Readings::every_trip : parse_plain_number<int>(count);
    if (!number)
      throw InputError(
          "", "--out",
          fmt::format(
              "{} is not a number of trips. Give a vehicle type, as trailer, trailer=2 or trailer=all.",
              input::in_quotes(count)));
    trips.emplace_back(text.substr(0, split), *number);
  }
  return trips;
}

Parameter repeated_text(std::string name, std::string value_name, std::string help) {
  return {.name = std::move(name),
          .kind = Kind::text,
          .value_name = std::move(value_name),
          .help = std::move(help),
          .repeated = true};
}

}  // namespace

std::vector<Parameter> day_options() {
  return {
      {"--period", Kind::text, "PERIOD", "The period's number, or its weekday. Default: that of the date."},
      {"--date", Kind::text, "DATE", "The day, as 2026-03-09. Default: today on this computer."},
      {"--cycle-start", Kind::text, "DATE",
       "Any date on which period 1 fell. A date needs it unless the cycle is a day or a week."},
      {"--tanks", Kind::input_file, "FILE",
       "A table of readings, with the columns id and stock, or a log of levels, whose latest count. Default: "
       "the customers' history, if it is of levels. Every customer needs a reading, but under the fixed "
       "policy only the day's stops do."},
      repeated_text("--tank", "ID=QUANTITY",
                    "One customer's stock, negative for back-orders. It wins over --tanks."),
      repeated_text("--out", "VEHICLE[=TRIPS]",
                    "A vehicle type can make one trip fewer on the day, or so many, or none with =all."),
      repeated_text("--shut", "ID", "This customer takes no delivery on the day."),
      repeated_text("--deliver", "ID=QUANTITY", "This customer must get just this quantity on the day.")};
}

app::TodayRequest day_request_of(const Arguments& arguments) {
  app::TodayRequest request{.period = arguments.text("--period"),
                            .date = arguments.date("--date"),
                            .cycle_start = arguments.date("--cycle-start"),
                            .tanks = named_quantities(arguments, "--tank", "reading"),
                            .trips_out = trips_out_of(arguments),
                            .shut = arguments.texts("--shut"),
                            .required = named_quantities(arguments, "--deliver", "delivery")};
  if (const auto file = arguments.path("--tanks")) request.tank_table = app::HistoryRequest{*file};
  return request;
}

std::vector<double> quantities_of(const Arguments& arguments, const std::string& option) {
  std::vector<double> quantities;
  for (const std::string& text : arguments.texts(option)) {
    for (std::size_t start = 0; start <= text.size();) {
      const std::size_t end = std::min(text.find(',', start), text.size());
      const auto value =
          parse_plain_number(input::trimmed(std::string_view(text).substr(start, end - start)));
      if (!value || *value < 0)
        throw InputError(
            "", option,
            fmt::format("{} is not a list of quantities of 0 or more. Give the earliest first, with decimal "
                        "points, as 2100,1850.5.",
                        input::in_quotes(text)));
      quantities.push_back(*value);
      start = end + 1;
    }
  }
  return quantities;
}

Parameter day_output_option(std::string help) {
  Parameter option = output_option(std::move(help) + " May be given more than once.");
  option.repeated = true;
  return option;
}

void require_day_formats(const Arguments& arguments, bool has_page) {
  std::vector<std::string> formats{".json", ".csv", ".xlsx"};
  if (has_page) formats.emplace_back(".html");
  for (const std::string& file : arguments.texts("--output")) {
    if (std::ranges::count(formats, input::extension_of(file)) == 0)
      throw InputError(
          file, "--output",
          fmt::format("names no format that is written here. End it in {}.", listed(formats, "or")));
  }
}

void write_day_files(const Arguments& arguments, const app::Result& result) {
  for (const std::string& file : arguments.texts("--output"))
    write_file(file, result.in_format(input::extension_of(file)));
}

}  // namespace milkrun::cli
