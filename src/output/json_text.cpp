#include "output/json_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

namespace milkrun {
namespace {

using nlohmann::ordered_json;

std::string scalar_text(const ordered_json& value) {
  if (!value.is_number_float()) return value.dump(-1, ' ', false, ordered_json::error_handler_t::replace);
  const double number = value.get<double>();
  return std::isfinite(number) ? fmt::format("{}", number == 0 ? 0.0 : number) : "null";
}

bool fits_one_line(const ordered_json& value) {
  constexpr std::size_t largest_record = 8;
  if (value.is_object() && value.size() > largest_record) return false;
  return std::all_of(value.begin(), value.end(),
                     [](const ordered_json& item) { return item.is_primitive(); });
}

void append_json(std::string& text, const ordered_json& value, std::size_t depth) {
  if (value.is_primitive()) {
    text += scalar_text(value);
    return;
  }
  const bool one_line = value.empty() || (depth > 0 && fits_one_line(value));
  const auto start_line = [&](std::size_t level) { text.append("\n").append(2 * level, ' '); };
  text += value.is_object() ? '{' : '[';
  for (auto item = value.begin(); item != value.end(); ++item) {
    if (item != value.begin()) text += one_line ? ", " : ",";
    if (!one_line) start_line(depth + 1);
    if (value.is_object()) text.append(scalar_text(item.key())).append(": ");
    append_json(text, *item, depth + 1);
  }
  if (!one_line) start_line(depth);
  text += value.is_object() ? '}' : ']';
}

}  // namespace

std::string json_text(const ordered_json& document) {
  std::string text;
  append_json(text, document, 0);
  return text + '\n';
}

}  // namespace milkrun
