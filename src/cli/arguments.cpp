#include "cli/arguments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "input/text/date.hpp"
#include "milkrun/errors.hpp"
#include "support/text.hpp"

namespace milkrun::cli {
namespace {

/// Accepts "1e6" too.
std::optional<std::int64_t> parse_count(const std::string& text) {
  if (const auto exact = parse_plain_number<std::int64_t>(text)) return exact;
  const auto value = parse_plain_number<double>(text);
  if (!value || *value != std::floor(*value) || std::abs(*value) > 1e15) return {};
  return static_cast<std::int64_t>(*value);
}

std::optional<std::string> number_fault(const Parameter& parameter, const std::string& text) {
  const bool whole = parameter.kind == Kind::integer;
  const auto value = parse_plain_number<double>(text);
  if (!value || (whole && !parse_count(text))) {
    return fmt::format("\"{}\" is not {}.", text,
                       whole ? "a whole number of at most 18 digits. Give one such as 10"
                             : "a number. Give one such as 2.5, without a unit");
  }
  if (parameter.minimum && *value < *parameter.minimum) {
    return fmt::format("{} is too small. Give at least {}.", text, readable(*parameter.minimum));
  }
  if (parameter.maximum && *value > *parameter.maximum) {
    return fmt::format("{} is too large. Give at most {}.", text, readable(*parameter.maximum));
  }
  return {};
}

std::optional<std::string> value_fault(const Parameter& parameter, const std::string& text) {
  if (parameter.kind == Kind::flag) return {};
  if (text.empty()) return "the value is empty. Give one.";
  if (!parameter.positional() && text.starts_with("--")) {
    return fmt::format("its value is missing before {}. Give one.", text);
  }
  if (parameter.kind == Kind::integer || parameter.kind == Kind::number) return number_fault(parameter, text);
  const std::vector<std::string>& choices = parameter.choices;
  if (choices.empty() || std::find(choices.begin(), choices.end(), text) != choices.end()) return {};
  const auto near = nearest_match(text, choices);
  return fmt::format("\"{}\" is not known. {}Choose {}.", text,
                     near ? fmt::format("Did you mean \"{}\"? ", *near) : "", listed(choices, "or"));
}

}  // namespace

Arguments::Arguments(const Command& command, Values values) : values_(std::move(values)) {
  std::vector<Problem> problems;
  for (const Parameter& parameter : command.parameters) {
    if (!has(parameter.name)) {
      if (parameter.required) problems.push_back({"", parameter.name, "is missing. " + parameter.help});
      continue;
    }
    std::vector<std::string>& given = values_[parameter.name];
    if (given.size() > 1 && !parameter.repeated && parameter.kind != Kind::flag) {
      problems.push_back({"", parameter.name, fmt::format("is given as {}. Give it once.", listed(given))});
    }
    for (std::string& text : given) {
      if (const auto fault = value_fault(parameter, text)) problems.push_back({"", parameter.name, *fault});
      if (parameter.kind == Kind::output_file && text == "-") text = "/dev/stdout";
    }
  }
  if (!problems.empty()) throw InputError(std::move(problems));
}

std::optional<std::string> Arguments::text(const std::string& name) const {
  return has(name) ? std::optional(values_.at(name).front()) : std::nullopt;
}

std::vector<std::string> Arguments::texts(const std::string& name) const {
  return has(name) ? values_.at(name) : std::vector<std::string>();
}

std::optional<std::filesystem::path> Arguments::path(const std::string& name) const { return text(name); }

std::optional<std::int64_t> Arguments::integer(const std::string& name) const {
  return parse_count(text(name).value_or(""));
}

std::optional<double> Arguments::number(const std::string& name) const {
  return parse_plain_number<double>(text(name).value_or(""));
}

std::optional<std::chrono::sys_days> Arguments::date(const std::string& name) const {
  const std::optional<std::string> given = text(name);
  return given ? std::optional(input::certain_date(*given, name)) : std::nullopt;
}

}  // namespace milkrun::cli
