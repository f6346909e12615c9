#include "output/text_table.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "output/terminal_text.hpp"

namespace milkrun {
namespace {

constexpr int column_gap = 2;

}  // namespace

TextTable::TextTable(std::vector<Column> columns) : widths_(columns.size(), 0) {
  std::vector<std::string> headings;
  for (Column& column : columns) {
    aligns_.push_back(column.align);
    headings.push_back(std::move(column.heading));
  }
  if (std::all_of(headings.begin(), headings.end(), [](const auto& text) { return text.empty(); })) return;
  add_row(std::move(headings));
  add_rule();
}

void TextTable::add_row(std::vector<std::string> cells) {
  cells.resize(widths_.size());
  for (std::size_t column = 0; column < cells.size(); ++column) {
    cells[column] = printable_line(cells[column]);
    widths_[column] = std::max(widths_[column], display_width(cells[column]));
  }
  rows_.push_back(std::move(cells));
}

void TextTable::add_rule() { rows_.emplace_back(); }

std::string TextTable::text() const { return folded(static_cast<int>(widths_.size())); }

std::string TextTable::folded(int repeated, int group, int width) const {
  const int count = static_cast<int>(widths_.size());
  const auto span = [&](int from, int to) {
    return std::accumulate(widths_.begin() + from, widths_.begin() + to, column_gap * (to - from));
  };
  std::string result;
  int first = repeated;
  do {
    int end = std::min(first + group, count);
    while (end < count && span(0, repeated) + span(first, std::min(end + group, count)) <= width) {
      end = std::min(end + group, count);
    }
    std::vector<int> shown(repeated + end - first);
    std::iota(shown.begin(), shown.begin() + repeated, 0);
    std::iota(shown.begin() + repeated, shown.end(), first);
    result += (result.empty() ? "" : "\n") + block(shown);
    first = end;
  } while (first < count);
  return result;
}

std::string TextTable::block(const std::vector<int>& shown) const {
  std::string result;
  for (const std::vector<std::string>& row : rows_) {
    std::string line;
    for (const int column : shown) {
      if (widths_[column] == 0) continue;
      const std::string cell = row.empty() ? std::string(widths_[column], '-') : row[column];
      const std::string padding(widths_[column] - display_width(cell), ' ');
      line.append(column_gap, ' ');
      line += aligns_[column] == Align::left ? cell + padding : padding + cell;
    }
    line.erase(line.find_last_not_of(' ') + 1);
    result += line + '\n';
  }
  return result;
}

}  // namespace milkrun
