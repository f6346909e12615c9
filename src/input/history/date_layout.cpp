#include <algorithm>
#include <tuple>

#include "input/history/dates.hpp"
#include "input/text/number.hpp"
#include "input/text/words.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

constexpr std::string_view date_names =
    "date datetime timestamp utctimestamp day datum data fecha jour dag tag dia time ds period start "
    "zeitstempel";
constexpr std::string_view time_names =
    "time hour timeofday starttime start uhrzeit zeit tijd uur heure hora ora hr";
constexpr int date_reach = 50;  // Columns searched.

/// A header whose own words say where the dates are.
std::optional<DateLayout> by_heading(const Table& table, int header, const std::string& chosen) {
  std::optional<std::pair<int, int>> best;  // Rank and column.
  std::vector<int> parts(3, -1);
  for (int column = 0; column < std::min(table.width(header), date_reach); ++column) {
    const std::string_view heading = table.text(header, column);
    if (!chosen.empty() && folded(heading) == folded(chosen)) return DateLayout{header, {column}};
    if (!chosen.empty() || table.filled_cells(header) < 2) continue;
    const std::string word = heading_keyword(heading);
    if (rank_among(word, "year jahr jaar annee ano")) parts[0] = column;
    if (rank_among(word, "month monat maand mois mes")) parts[1] = column;
    if (rank_among(word, "day tag dag jour dia")) parts[2] = column;
    const std::optional<int> rank = rank_among(word, date_names);
    // A row of units may come between.
    for (int row = header + 1; rank && row < std::min(header + 4, table.row_count()); ++row) {
      const std::optional<double> number = parse_plain_number(table.text(row, column));
      const bool dated =
          parse_date(table.text(row, column)).is_date() || (number && parse_date_number(*number).is_date());
      if (dated && (!best || *rank < best->first)) best = {*rank, column};
    }
  }
  if (best) return DateLayout{header, {best->second}};
  if (std::ranges::min(parts) >= 0) return DateLayout{header, parts};
  return {};
}

/// The column with most dates near the top, and the row above the first run of them.
std::optional<DateLayout> by_content(const Table& table, std::vector<int> rows) {
  std::erase_if(rows, [&](int row) { return table.is_comment(row); });
  const auto dated = [&](int row, int column) { return parse_date(table.text(row, column)).is_date(); };
  int column = 0;
  std::ptrdiff_t most = 0;
  for (int other = 0; other < date_reach; ++other) {
    const auto count = std::ranges::count_if(rows, [&](int row) { return dated(row, other); });
    if (count > most) std::tie(most, column) = std::pair(count, other);
  }
  if (most == 0 || (most == 1 && rows.size() > 2)) return {};
  std::size_t first = 0;
  // A lone date above the table belongs to a title.
  while (first + 1 < rows.size() && !(dated(rows[first], column) && dated(rows[first + 1], column))) ++first;
  if (!dated(rows[first], column)) return {};
  return DateLayout{first == 0 ? -1 : rows[first - 1], {column}};
}

}  // namespace

std::optional<DateLayout> find_dates(const Table& table, const std::string& heading) {
  const std::vector<int> rows = header_candidates(table);
  for (const int row : rows) {
    if (auto layout = by_heading(table, row, heading)) return layout;
  }
  return heading.empty() ? by_content(table, rows) : std::nullopt;
}

std::optional<int> find_time_column(const Records& records, const DateLayout& layout) {
  if (records.rows().empty()) return {};
  const int row = records.rows()[records.rows().size() / 2];
  for (int column = 0; column < records.column_count(); ++column) {
    if (std::ranges::find(layout.columns, column) != layout.columns.end()) continue;
    const std::string_view text = records.table().text(row, column);
    const std::optional<double> hour = parse_plain_number(text);
    const bool named = rank_among(heading_keyword(records.heading(column)), time_names).has_value();
    // Under another heading, times with blanks between them are something else, such as hours out of service.
    const auto is_filled = [&](int any_row) {
      return !records.table().text(any_row, column).empty() ||
             records.table().text(any_row, layout.columns.front()).empty();
    };
    const bool numbers_hours = named && hour && *hour >= 0 && *hour <= 25;
    const bool holds_times = parse_time(text) && (named || std::ranges::all_of(records.rows(), is_filled));
    if (numbers_hours || holds_times) return column;
  }
  return {};
}

}  // namespace milkrun::input
