#include "app/table_preview.hpp"

#include <nlohmann/json.hpp>

#include "input/instance/customer_columns.hpp"
#include "input/table/open.hpp"
#include "input/text/file.hpp"
#include "model/limits.hpp"

namespace milkrun::app {
namespace {

constexpr int most_previewed_cells = 200'000;

/// Title rows have fewer cells than the header below them.
int fullest_early_row(const input::Table& table) {
  int best = 0;
  for (int row = 1; row < std::min(table.row_count(), input::header_reach); ++row) {
    if (!table.is_comment(row) &&
        (table.is_comment(best) || table.filled_cells(row) > table.filled_cells(best) + 1))
      best = row;
  }
  return best;
}

}  // namespace

nlohmann::ordered_json table_preview(const std::string& file,
                                     const std::map<std::string, std::string>& columns,
                                     const std::string& sheet) {
  using Json = nlohmann::ordered_json;
  input::Findings unused;  // Reading the instance reports them.
  input::Table table = input::open_table(
      input::read_bytes(file), file, {sheet},
      [&](const input::Table& each) { return find_customer_header(each, columns).has_value(); }, unused);
  if (table.row_count() == 0) throw InputError(file, "", "is empty; give a table with a row of headings");
  const int header = find_customer_header(table, columns).value_or(fullest_early_row(table));
  const input::Records records(std::move(table), header, unused);
  Json json = {{"headings", Json::array()},
               {"rows", Json::array()},
               {"row_count", records.rows().size()},
               {"roles", Json::object()}};
  for (int column = 0; column < records.column_count(); ++column)
    json["headings"].push_back(records.heading(column));
  for (const int row : records.rows()) {
    if (std::ssize(json["rows"]) > std::min(limits::customers, most_previewed_cells / records.column_count()))
      break;
    Json cells = Json::array();
    for (int column = 0; column < records.column_count(); ++column)
      cells.push_back(records.table().text(row, column));
    json["rows"].push_back({{"line", records.table().line(row)}, {"cells", std::move(cells)}});
  }
  unused.attempt([&] {
    const input::CustomerColumns found(records, columns, {.geographic = true}, unused);
    for (const std::string& role : input::column_roles()) {
      if (const std::optional<int> column = found[role]) json["roles"][role] = *column;
      if (const std::vector<int> by_period = found.by_period(role); !by_period.empty())
        json["roles"][role] = by_period;
    }
  });
  return json;
}

}  // namespace milkrun::app
