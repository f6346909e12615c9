#include <algorithm>
#include <tuple>

#include "input/history/dates.hpp"
#include "input/text/number.hpp"
#include "input/text/unit.hpp"
#include "input/text/words.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

constexpr std::string_view date_names =
    "date datetime timestamp utctimestamp day datum data fecha jour dag tag dia time ds period start "
    "zeitstempel";
constexpr int date_reach = 50;   // Columns searched.
constexpr int rows_to_data = 4;  // Rows of units may come between a header and the first date.

/// The columns of a date that is given in parts, or none.
std::vector<int> date_parts(const Table& table, int header) {
  const auto find = [&](std::string_view names) {
    for (int column = 0; column < std::min(table.width(header), date_reach); ++column) {
      if (rank_among(heading_keyword(table.text(header, column)), names)) return column;
    }
    return -1;
  };
  const int year = find("year yr yy yyyy jahr jaar annee ano");
  const int month = find("month mo mm mon monat maand mois mes");
  const int day = find("day dy dd dayofmonth tag dag jour dia");
  const int day_of_year = find("doy dayofyear yearday yday julianday jday julian");
  if (year >= 0 && month >= 0 && day >= 0) return {year, month, day};
  if (year >= 0 && std::max(day, day_of_year) >= 0) return {year, day_of_year >= 0 ? day_of_year : day};
  return {};
}

/// A header whose own words say where the dates are.
std::optional<DateLayout> by_heading(const Table& table, int header, const std::string& chosen) {
  std::optional<std::pair<int, int>> best;  // Rank and column.
  for (int column = 0; column < std::min(table.width(header), date_reach); ++column) {
    const std::string_view heading = table.text(header, column);
    if (!chosen.empty() && folded(heading) == folded(chosen)) return DateLayout{header, {column}};
    if (!chosen.empty() || table.filled_cells(header) < 2) continue;
    const std::optional<int> rank = rank_among(heading_keyword(heading), date_names);
    for (int row = header + 1; rank && row < std::min(header + rows_to_data, table.row_count()); ++row) {
      const std::optional<double> number = parse_plain_number(table.text(row, column));
      const bool dated =
          parse_date(table.text(row, column)).is_date() || (number && parse_date_number(*number).is_date());
      if (dated && (!best || *rank < best->first)) best = {*rank, column};
    }
  }
  if (best) return DateLayout{header, {best->second}};
  const std::vector<int> parts = chosen.empty() ? date_parts(table, header) : std::vector<int>();
  return parts.empty() ? std::nullopt : std::optional(DateLayout{header, parts});
}

/// The row that names the columns of the data that begin at `first`, or -1.
int header_above(const Table& table, int first) {
  const auto spans_the_data = [&](int row) {
    return table.filled_cells(row) > 1 && table.width(row) == table.width(first) &&
           !parse_date(table.text(row, 0)).is_date();
  };
  int header = first - 1;
  // Weather services put the headings in the last comment, below a text that is none.
  for (int row = header; row >= 0 && table.is_comment(row); header = --row) {
    if (spans_the_data(row) && (row == 0 || table.is_comment(row - 1) || !spans_the_data(row - 1))) break;
  }
  for (int row = header; row > 0 && row > first - rows_to_data; --row) {
    if (is_row_of_units(table, row) && table.filled_cells(row - 1) > 1 &&
        table.width(row - 1) >= table.width(row))
      return row - 1;
  }
  return header;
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
  const int header = header_above(table, rows[first]);
  // The start of an interval leaves no doubt of its day, and its end may.
  for (int other = 0; header >= 0 && other < date_reach && names_interval_end(table.text(header, column));
       ++other) {
    if (dated(rows[first], other) && !names_interval_end(table.text(header, other))) column = other;
  }
  return DateLayout{header, {column}};
}

}  // namespace

std::optional<DateLayout> find_dates(const Table& table, const std::string& heading) {
  const std::vector<int> rows = header_candidates(table);
  for (const int row : rows) {
    const std::optional<DateLayout> layout = by_heading(table, row, heading);
    if (!layout) continue;
    // The first table counts, even if a second has the plainer heading. A few dates above it are only its
    // title.
    constexpr std::ptrdiff_t shortest_table = 6;
    const std::vector<int> above(rows.begin(), std::ranges::find(rows, row));
    const std::optional<DateLayout> earlier =
        heading.empty() && !table.is_comment(row) ? by_content(table, above) : std::nullopt;
    const auto is_dated = [&](int other) {
      return parse_date(table.text(other, earlier->columns[0])).is_date();
    };
    return earlier && std::ranges::count_if(above, is_dated) >= shortest_table ? earlier : layout;
  }
  return heading.empty() ? by_content(table, rows) : std::nullopt;
}

bool names_interval_end(std::string_view heading) {
  const std::vector<std::string> words = heading_words(heading);
  return has_word(words,
                  "end ending ended endtime enddate hourending intervalend periodend he until to ende bis "
                  "eind einde tot fin") &&
         !has_word(words, "start from begin beginning von van debut");
}

}  // namespace milkrun::input
