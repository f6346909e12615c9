#include "input/table/records.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "input/limits.hpp"
#include "input/text/date.hpp"
#include "input/text/number.hpp"
#include "input/text/unit.hpp"
#include "input/text/words.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

constexpr std::size_t headings_shown = 30;

bool holds_number(const Table& table, int row) {
  for (int column = 1; column < table.width(row); ++column) {
    if (parse_number(table.text(row, column)).is_number()) return true;
  }
  return false;
}

bool holds_value(const Table& table, int row) {
  const std::string_view first = table.text(row, 0);
  if (holds_number(table, row) || parse_number(first).is_number()) return true;
  for (int column = 0; column < table.width(row); ++column) {
    if (parse_date(table.text(row, column)).is_date()) return true;
  }
  return false;
}

/// Loggers put this many rows at most between the headings and the data: units, and how each was sampled.
constexpr int rows_under_header = 3;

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
      for (int above = std::max(row - rows_under_header, 0); above < row; ++above) {
        if (table.is_comment(above) && table.is_comment(row - 1)) comments.push_back(above);
      }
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

bool is_row_of_units(const Table& table, int row) {
  if (row < 0 || row >= table.row_count() || holds_value(table, row)) return false;
  for (int column = 0; column < table.width(row); ++column) {
    for (int below = row + 1; below < std::min(row + 1 + rows_under_header, table.row_count()); ++below) {
      if (parse_number(table.text(below, column)).is_number() && is_unit(table.text(row, column)))
        return true;
    }
  }
  return false;
}

std::string likely_headings(const Table& table) {
  const std::vector<int> rows = header_candidates(table);
  const auto widest = std::ranges::max_element(rows, {}, [&](int row) { return table.filled_cells(row); });
  std::vector<std::string> shown;
  for (int column = 0; widest != rows.end() && column < table.width(*widest); ++column) {
    if (!table.text(*widest, column).empty()) shown.push_back(in_quotes(table.text(*widest, column)));
  }
  return shown.empty() ? "none" : some_of(shown, headings_shown);
}

Records::Records(Table table, int header, Findings& findings) : table_(std::move(table)), header_(header) {
  find_rows(findings);
  int width = header < 0 ? 0 : table_.width(header);
  for (const int row : rows_) width = header < 0 ? std::max(width, table_.width(row)) : width;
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

void Records::find_rows(Findings& findings) {
  if (header_ >= 0 && is_row_of_units(table_, header_ + 1)) units_ = header_ + 1;
  const int width = header_ < 0 ? 0 : table_.width(header_);
  for (int row = std::max(header_, units_) + 1; row < table_.row_count(); ++row) {
    if (table_.is_comment(row)) {
      if (width < 2 || table_.width(row) != width || !holds_number(table_, row)) continue;
      findings.warn(
          table_.place(row),
          is_error_cell(table_.text(row, 0))
              ? fmt::format("was skipped, as it starts with the error {}; mend the cell", table_.text(row, 0))
              : fmt::format("was skipped as a comment, as {} starts with #; if it is data, put "
                            "that cell in double quotes",
                            in_quotes(table_.text(row, 0))));
    } else if ((repeats(row, header_) && !starts_over(row)) || repeats(row, units_)) {
      continue;
    } else if (repeats(row, header_) || starts_another_table(row)) {
      findings.warn(
          table_.place(row),
          fmt::format("starts a second table, headed {} and {}, which was not read; to read it, save it "
                      "as a file of its own",
                      in_quotes(table_.text(row, 0)), in_quotes(table_.text(row, 1))));
      while (rows_.size() > 1 && table_.filled_cells(rows_.back()) == 1) rows_.pop_back();  // Its title.
      return;
    } else {
      rows_.push_back(row);
    }
  }
}

bool Records::repeats(int row, int earlier) const {
  if (earlier < 0 || used_width(table_, row) != used_width(table_, earlier)) return false;
  for (int column = used_width(table_, row) - 1; column >= 0; --column) {
    const std::string_view text = table_.text(row, column);
    const std::string_view same = table_.text(earlier, column);
    if (text.size() != same.size() || (text != same && folded(text) != folded(same))) return false;
  }
  return true;
}

/// A header that comes again may only open a page. It opens a table if it has a title, and the rows begin
/// anew.
bool Records::starts_over(int header) const {
  const int first = header + (units_ < 0 ? 1 : 2);
  if (rows_.size() < 2 || first >= table_.row_count() || table_.filled_cells(header - 1) != 1) return false;
  for (int column = 0; column < table_.width(first); ++column) {
    const std::string_view text = table_.text(first, column);
    if (text != table_.text(rows_.front(), column) && (column == 0 || !parse_number(text).is_number()))
      return false;
  }
  return true;
}

/// A row of words where the numbers were, with values below it. To be no mere remark, it must come after a
/// break, or begin as a header does.
bool Records::starts_another_table(int row) const {
  if (header_ < 0 || rows_.empty() || holds_number(table_, row) || table_.filled_cells(row) < 2 ||
      holds_value(table_, row) ||
      !holds_number(table_, rows_.back() - (table_.filled_cells(rows_.back()) == 1 ? 1 : 0)))
    return false;
  const int below = row + (is_row_of_units(table_, row + 1) ? 2 : 1);
  if (below >= table_.row_count() || !holds_number(table_, below)) return false;
  bool heads_numbers = false;
  for (int column = 0; column < table_.width(row); ++column) {
    heads_numbers = heads_numbers || (!means_nothing(table_.text(row, column)) &&
                                      parse_number(table_.text(below, column)).is_number());
  }
  const std::string first = heading_keyword(table_.text(row, 0));
  return heads_numbers && (table_.line(row) > table_.line(row - 1) + 1 || table_.filled_cells(row - 1) == 1 ||
                           first == heading_keyword(table_.text(header_, 0)) ||
                           rank_among(first, "date time timestamp datetime"));
}

std::string Records::label(int column) const {
  const std::string_view unit = units_ < 0 ? "" : table_.text(units_, column);
  if (means_nothing(unit)) return headings_[column];
  const bool bracketed = unit.starts_with('(') || unit.starts_with('[');
  return bracketed ? fmt::format("{} {}", headings_[column], unit)
                   : fmt::format("{} ({})", headings_[column], unit);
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
  return shown.empty() ? "without names" : some_of(shown, headings_shown);
}

std::vector<int> Records::columns_called(std::string_view names, const std::vector<int>& except) const {
  std::vector<int> columns;
  std::optional<int> best;
  for (int column = 0; column < column_count(); ++column) {
    const std::optional<int> rank = rank_among(keywords_[column], names);
    if (!rank || (best && rank > best) || std::ranges::count(except, column) > 0) continue;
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
  collect([&](int column) { return folded(label(column)) == loose; });
  collect([&](int column) { return !word.empty() && keywords_[column] == word; });
  collect([&](int column) {
    return (header_ < 0 || table_.is_comment(header_)) && column_letters(column) == name;
  });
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
  if (!headings_[column].empty() && !cell.path.ends_with('"')) cell.detail = in_quotes(headings_[column]);
  if (!owner.empty()) cell.detail += (cell.detail.empty() ? "" : " of ") + in_quotes(owner);
  return cell;
}

Place Records::header_place() const { return header_ < 0 ? table_.place() : table_.place(header_); }

}  // namespace milkrun::input
