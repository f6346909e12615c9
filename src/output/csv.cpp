#include "output/csv.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <string_view>

namespace milkrun {
namespace {

bool looks_like_formula(std::string_view text) {
  // Some spreadsheets trim white space before they look for the sign.
  const auto first = text.find_first_not_of(" \t\r\n");
  return first != std::string_view::npos &&
         std::string_view("=+-@").find(text[first]) != std::string_view::npos;
}

struct CsvField {
  std::string operator()(std::monostate /*empty*/) const { return {}; }
  std::string operator()(bool value) const { return value ? "true" : "false"; }
  std::string operator()(std::int64_t value) const { return std::to_string(value); }
  std::string operator()(double value) const {
    return std::isfinite(value) ? fmt::format("{}", value == 0 ? 0.0 : value) : "";
  }
  std::string operator()(const std::string& text) const {
    std::string field = looks_like_formula(text) ? "'" + text : text;
    if (field.find_first_of(",;\"\t\r\n") == std::string::npos) return field;
    std::string quoted = "\"";
    for (const char letter : field) quoted.append(letter == '"' ? 2 : 1, letter);
    return quoted + '"';
  }
};

void append_row(std::string& csv, const std::vector<DataTable::Cell>& row) {
  for (std::size_t column = 0; column < row.size(); ++column) {
    if (column > 0) csv += ',';
    csv += std::visit(CsvField{}, row[column]);
  }
  csv += '\n';
}

}  // namespace

std::string to_csv(const DataTable& table) {
  std::string csv;
  append_row(csv, {table.columns.begin(), table.columns.end()});
  for (const auto& row : table.rows) append_row(csv, row);

  // Excel reads UTF-8 only after a byte-order mark, which plain ASCII is better off without.
  const bool ascii = std::ranges::all_of(csv, [](unsigned char byte) { return byte < 0x80; });
  return ascii ? csv : "\xEF\xBB\xBF" + csv;
}

}  // namespace milkrun
