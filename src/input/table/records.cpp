#include "input/table/records.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "input/limits.hpp"
#include "input/text/number.hpp"
#include "input/text/words.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

bool holds_number(const Table& table, int row) {
  for (int column = 1; column < table.width(row); ++column) {
    if (parse_number(table.text(row, column)).is_number()) return true;
  }
  return false;
}

/// The width without the empty cells at the end.
int used_width(const Table& table, int row) {
  int width = table.width(row);
  while (width > 0 && table.text(row, width - 1).empty()) --width;
  return width;
}

}  // namespace

std::vector<int> header_candidates(const Table& table) {
  std::vector<int> rows;
  std::vector<int> comments;
  for (int row = 0; row < table.row_count() && std::ssize(rows) < header_reach; ++row) {
    if (!table.is_comment(row)) {
      rows.push_back(row);
    } else if (row + 1 < table.row_count() && !table.is_comment(row + 1)) {
      comments.push_back(row);
    }
  }
  rows.insert(rows.end(), comments.begin(), comments.end());
  return rows;
}

std::optional<int> find_header_with(const Table& table, std::string_view names,
                                    std::string_view other_names) {
  constexpr int columns_searched = 50;
  for (const int row : header_candidates(table)) {
    bool has_one = false;
    bool has_other = false;
    for (int column = 0; column < std::min(table.width(row), columns_searched); ++column) {
      const std::string word = heading_keyword(table.text(row, column));
      has_one = has_one || rank_among(word, names);
      has_other = has_other || rank_among(word, other_names);
    }
    if (has_one && has_other) return row;
  }
  return {};
}

std::string heading_keyword(std::string_view heading) {
  constexpr std::string_view units =
      "kg t tonnes tons l litres liters m3 kwh mwh deg degrees dd min minutes per day d";
  const std::string name = folded(heading.substr(0, std::min<std::size_t>(heading.find_first_of("(["), 200)));
  std::vector<std::string_view> words = split(name, " _./-,\n");
  // "in" goes only with a unit after it, and "d" only as in kg/d.
  const std::size_t count = words.size();
  while (words.size() > 1 &&
         (rank_among(words.back(), units) || (words.back() == "in" && words.size() < count))) {
    if (words.back() == "d" && words.size() == 2) break;
    words.pop_back();
  }
  std::string joined;
  for (const std::string_view word : words) joined += word;
  return keyword(joined);
}

Records::Records(Table table, int header, Findings& findings) : table_(std::move(table)), header_(header) {
  int width = header < 0 ? 0 : table_.width(header);
  for (int row = header + 1; row < table_.row_count(); ++row) {
    if (!table_.is_comment(row)) {
      if (!repeats_header(row)) rows_.push_back(row);
      if (header < 0) width = std::max(width, table_.width(row));
    } else if (width > 1 && table_.width(row) == width && holds_number(table_, row)) {
      findings.warn(table_.place(row),
                    fmt::format("was skipped as a comment, as {} starts with #; if it is data, put "
                                "that cell in double quotes",
                                in_quotes(table_.text(row, 0))));
    }
  }
  if (rows_.size() * static_cast<std::size_t>(width) > limits::table_cells) {
    throw InputError({table_.place().problem(fmt::format(
        "spans more than the limit of {} cells; leave out what is not needed", limits::table_cells))});
  }
  for (int column = 0; column < width; ++column) {
    std::string_view text = header < 0 ? "" : table_.text(header, column);
    if (column == 0 && text.starts_with('#') && table_.is_comment(header)) text = trimmed(text.substr(1));
    headings_.emplace_back(text);
    keywords_.push_back(heading_keyword(text));
  }
  if (header >= 0 && table_.delimiter() != 0) check_widths(findings);
}

bool Records::repeats_header(int row) const {
  if (header_ < 0 || table_.width(row) != table_.width(header_)) return false;
  for (int column = 0; column < table_.width(row); ++column) {
    if (table_.text(row, column) != table_.text(header_, column)) return false;
  }
  return true;
}

void Records::check_widths(Findings& findings) {
  const int width = column_count();
  const int named = used_width(table_, header_);
  const auto lacks_last = [&](int row) {
    return table_.width(row) == width && table_.text(row, named - 1).empty();
  };
  // Where the last column is often empty, a split cell shows only as one more delimiter at the end.
  const bool empty_ends_hide_shifts = std::ranges::any_of(rows_, lacks_last);
  std::vector<int> short_rows;
  std::erase_if(rows_, [&](int row) {
    if (table_.width(row) < named && table_.filled_cells(row) > 1) short_rows.push_back(row);
    if (used_width(table_, row) <= width && !(empty_ends_hide_shifts && table_.width(row) > width))
      return false;
    findings.error(
        table_.place(row),
        fmt::format("has {} cells, but the header has {}; put double quotes round any value that holds {}",
                    table_.width(row), width, in_quotes(std::string(1, table_.delimiter()))));
    return true;
  });
  if (short_rows.empty()) return;
  findings.warn(
      table_.place(short_rows.front()),
      fmt::format("has {} cells, but the header has {}, so the last were taken as empty ({} in all); check "
                  "that none is missing in the middle",
                  table_.width(short_rows.front()), named, counted(short_rows.size(), "such row")));
}

std::string Records::heading_list() const {
  std::vector<std::string> shown;
  for (const std::string& name : headings_) {
    if (!name.empty()) shown.push_back(in_quotes(name));
  }
  return shown.empty() ? "without names" : some_of(shown, 12);
}

std::vector<int> Records::columns_called(std::string_view names) const {
  std::vector<int> columns;
  std::optional<int> best;
  for (int column = 0; column < column_count(); ++column) {
    const std::optional<int> rank = rank_among(keywords_[column], names);
    if (!rank || (best && rank > best)) continue;
    if (rank != best) columns.clear();
    best = rank;
    columns.push_back(column);
  }
  return columns;
}

int Records::column_named(std::string_view name) const {
  std::vector<int> columns;
  const auto collect = [&](auto matches) {
    if (!columns.empty()) return;
    for (int column = 0; column < column_count(); ++column) {
      if (matches(column)) columns.push_back(column);
    }
  };
  const std::string loose = folded(name);
  const std::string word = keyword(name);
  collect([&](int column) { return headings_[column] == name; });
  collect([&](int column) { return folded(headings_[column]) == loose; });
  collect([&](int column) { return !word.empty() && keywords_[column] == word; });
  collect([&](int column) { return header_ < 0 && column_letters(column) == name; });
  if (columns.size() == 1) return columns.front();
  throw InputError({header_place().problem(
      columns.empty()
          ? fmt::format("has no column {}{}; its columns are {}", in_quotes(name),
                        Findings().suggestion(name, headings_), heading_list())
          : fmt::format("has the heading {} in both columns {} and {}; rename one", in_quotes(name),
                        column_letters(columns[0]), column_letters(columns[1])))});
}

Place Records::place(int row, int column, std::string_view owner) const {
  Place cell = table_.place(row, column);
  if (!headings_[column].empty()) cell.detail = in_quotes(headings_[column]);
  if (!owner.empty()) cell.detail += (cell.detail.empty() ? "" : " of ") + in_quotes(owner);
  return cell;
}

Place Records::header_place() const { return header_ < 0 ? table_.place() : table_.place(header_); }

}  // namespace milkrun::input
