#include "study/axis_text.hpp"

#include <fmt/core.h>

#include <cmath>

#include "study/sweep_points.hpp"
#include "support/text.hpp"

namespace milkrun {
namespace {

std::vector<std::string_view> split_at(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
    parts.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  parts.push_back(text);
  return parts;
}

double number_in(std::string_view text) {
  while (text.starts_with(' ')) text.remove_prefix(1);
  while (text.ends_with(' ')) text.remove_suffix(1);
  const std::optional<double> value = parse_plain_number(text);
  if (!value) {
    throw InputError(
        fmt::format(R"("{}" is not a number; write a list as 1,2.5,4 and a range as 0:2:0.1)", text));
  }
  return *value;
}

void append_range(double from, double to, double step, std::vector<double>& values) {
  const double steps = std::floor((to - from) / step + 1e-9);
  if (step == 0 || steps < 0) {
    throw InputError(fmt::format("steps of {} never lead from {} to {}; write FROM:TO:STEP", step, from, to));
  }
  if (steps + static_cast<double>(values.size()) >= most_sweep_points) {
    throw InputError(
        fmt::format("has more than the limit of {} values; use a larger step", most_sweep_points));
  }
  for (int taken = 0; taken <= steps; ++taken) {
    // Three steps of 0.1 are to give 0.3, the number that the user would have typed.
    const double value = from + taken * step;
    values.push_back(std::abs(value) < 1e-9 * std::abs(step) ? 0 : number_in(fmt::format("{:.13g}", value)));
  }
}

std::vector<double> values_in(std::string_view text) {
  std::vector<double> values;
  for (const std::string_view item : split_at(text, ',')) {
    const std::vector<std::string_view> parts = split_at(item, ':');
    if (parts.size() == 1) {
      values.push_back(number_in(item));
    } else if (parts.size() == 3) {
      append_range(number_in(parts[0]), number_in(parts[1]), number_in(parts[2]), values);
    } else {
      throw InputError(fmt::format(R"("{}" is not a range; write FROM:TO:STEP, such as 0.9:1.1:0.01)", item));
    }
  }
  return values;
}

}  // namespace

SweepAxis parse_axis(std::string_view text, bool scale) {
  const std::size_t equals = text.rfind('=');
  if (equals == std::string_view::npos) {
    throw InputError("", std::string(text),
                     "has no values; write INPUT=VALUES, such as producer.capacity=1000,2000");
  }
  const std::string input(text.substr(0, equals));
  try {
    return {input, values_in(text.substr(equals + 1)), scale};
  } catch (const InputError& error) {
    throw InputError("", input, error.what());
  }
}

}  // namespace milkrun
