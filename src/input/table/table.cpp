#include "input/table/table.hpp"

#include <fmt/core.h>

#include "input/limits.hpp"
#include "input/text/words.hpp"

namespace milkrun::input {

void Table::refuse(std::size_t limit, std::string_view of_what) const {
  throw InputError({place().problem(
      fmt::format("has more than the limit of {} {}; leave out what is not needed", limit, of_what))});
}

void Table::add_cell(std::string_view text, CellKind kind) {
  text = trimmed(text);
  // ="007" is how exporters keep a spreadsheet from changing a text.
  if (text.size() >= 3 && text.starts_with("=\"") && text.ends_with('"'))
    text = text.substr(2, text.size() - 3);
  if (++cells_seen_ > limits::table_cells) refuse(limits::table_cells, "cells");
  if (cell_ends_.size() - first_cell(row_count()) == limits::table_columns)
    refuse(limits::table_columns, "columns");
  if (texts_.size() + text.size() > limits::file_bytes) refuse(limits::file_megabytes, "MB of text");
  texts_ += text;
  cell_ends_.push_back(static_cast<std::uint32_t>(texts_.size()));
  kinds_.push_back(kind);
}

void Table::end_row(int line, bool hashed) {
  const std::uint32_t first = first_cell(row_count());
  if (start_of(first) == texts_.size()) {
    cell_ends_.resize(first);
    kinds_.resize(first);
    return;
  }
  if (rows_.size() == limits::table_rows) refuse(limits::table_rows, "rows");
  // A spreadsheet keeps a comment in one cell, and may quote it.
  const bool lone_remark = texts_[start_of(first)] == '#' && cell_ends_[first] == texts_.size();
  rows_.push_back({static_cast<std::uint32_t>(cell_ends_.size()), line, hashed || lone_remark});
}

int Table::filled_cells(int row) const {
  int count = 0;
  for (int column = 0; column < width(row); ++column) count += text(row, column).empty() ? 0 : 1;
  return count;
}

std::string_view Table::text(int row, int column) const {
  if (column >= width(row)) return {};
  const std::size_t cell = first_cell(row) + column;
  return std::string_view(texts_).substr(start_of(cell), cell_ends_[cell] - start_of(cell));
}

CellKind Table::kind(int row, int column) const {
  return column < width(row) ? kinds_[first_cell(row) + column] : CellKind::text;
}

Place Table::place() const { return {file_, sheet_.empty() ? "" : "sheet " + in_quotes(sheet_)}; }

Place Table::place(int row) const {
  Place whole = place();
  if (line(row) > 0)
    whole.path += fmt::format("{}{} {}", whole.path.empty() ? "" : ", ", row_noun_, line(row));
  return whole;
}

Place Table::place(int row, int column) const {
  Place cell = place(row);
  cell.path += row_noun_ == "row" ? ", column " + column_letters(column) : ", " + in_quotes(text(0, column));
  return cell;
}

std::string column_letters(int column) {
  std::string letters;
  for (int rest = column; rest >= 0; rest = rest / 26 - 1)
    letters.insert(letters.begin(), static_cast<char>('A' + rest % 26));
  return letters;
}

}  // namespace milkrun::input
