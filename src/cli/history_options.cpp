#include "cli/history_options.hpp"

#include <algorithm>

#include "input/instance/keys.hpp"

namespace milkrun::cli {

std::vector<Parameter> with_history_options(std::vector<Parameter> parameters) {
  const std::vector<Parameter> shared{
      {"--column", Kind::text, "HEADING", "The history's column of quantities, where it has several."},
      {.name = "--month",
       .kind = Kind::integer,
       .value_name = "N",
       .help = "Use only the days of this month.",
       .repeated = true,
       .minimum = 1,
       .maximum = 12},
      {.name = "--factor",
       .kind = Kind::number,
       .value_name = "X",
       .help = "Multiply the history by this, to change its unit.",
       .minimum = 1e-12},
      {.name = "--scale-to-mean",
       .kind = Kind::number,
       .value_name = "X",
       .help = "Scale the history to this mean.",
       .minimum = 1e-12},
      {.name = "--date-order",
       .kind = Kind::text,
       .value_name = "ORDER",
       .help = "The order of day, month and year, where the file leaves it open.",
       .choices = input::keys::date_orders()},
      {.name = "--decimal",
       .kind = Kind::text,
       .value_name = "MARK",
       .help = "The decimal mark, where the file leaves it open.",
       .choices = {".", ","}}};
  parameters.insert(parameters.end(), shared.begin(), shared.end());
  return parameters;
}

input::HistoryOptions history_options_of(const Arguments& arguments) {
  if (arguments.has("--factor") && arguments.has("--scale-to-mean")) {
    throw InputError("", "--factor", "is given beside --scale-to-mean; keep one of the two");
  }
  input::HistoryOptions options{.column = arguments.text("--column").value_or(""),
                                .factor = arguments.number("--factor").value_or(1),
                                .scale_to_mean = arguments.number("--scale-to-mean")};
  for (const std::string& month : arguments.texts("--month")) options.months.push_back(std::stoi(month));
  if (const auto mark = arguments.text("--decimal")) options.layout.table.decimal = mark->front();
  if (const auto order = arguments.text("--date-order")) {
    const std::vector<std::string> orders = input::keys::date_orders();
    options.layout.date_order =
        static_cast<input::DateOrder>(std::ranges::find(orders, *order) - orders.begin());
  }
  return options;
}

}  // namespace milkrun::cli
