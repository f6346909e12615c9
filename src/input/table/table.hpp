#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/findings.hpp"

namespace milkrun::input {

/// How to read a table. Whatever is left empty is found from the file.
struct TableOptions {
  std::string sheet = {};
  std::string encoding = {};
  std::optional<char> delimiter = {};
  std::optional<char> decimal = {};
  auto operator<=>(const TableOptions&) const = default;
};

/// A workbook's number has a decimal point in its text, whatever was displayed; 20% is 0.2.
/// A formula is `uncalculated` if the program that wrote it saved no result.
enum class CellKind : std::uint8_t { text, number, percentage, uncalculated };

/// The rows of a text file or a worksheet that are not empty, as trimmed text.
class Table {
 public:
  /// `delimiter` is 0 for a worksheet. `row_noun` is what the file calls a row; its line 0 has no place.
  Table(std::string file, std::string sheet, char delimiter, std::string row_noun = "row")
      : file_(std::move(file)),
        sheet_(std::move(sheet)),
        row_noun_(std::move(row_noun)),
        delimiter_(delimiter) {}

  /// Both throw an InputError past a limit.
  void add_cell(std::string_view text, CellKind kind = CellKind::text);
  /// A row that is `hashed` starts with # and is a comment, unless it turns out to be the header.
  void end_row(int line, bool hashed = false);
  /// Records that a worksheet does not show a row.
  void hide(int line) { hidden_lines_.push_back(line); }

  [[nodiscard]] int row_count() const { return static_cast<int>(rows_.size()); }
  /// Empty cells at the end included.
  [[nodiscard]] int width(int row) const { return static_cast<int>(rows_[row].end - first_cell(row)); }
  [[nodiscard]] int filled_cells(int row) const;
  /// Empty beyond the row's end.
  [[nodiscard]] std::string_view text(int row, int column) const;
  [[nodiscard]] CellKind kind(int row, int column) const;
  [[nodiscard]] bool is_comment(int row) const { return rows_[row].comment; }
  /// The number that the user's editor shows for a row.
  [[nodiscard]] int line(int row) const { return rows_[row].line; }

  [[nodiscard]] const std::vector<int>& hidden_lines() const { return hidden_lines_; }
  [[nodiscard]] char delimiter() const { return delimiter_; }
  [[nodiscard]] const std::string& sheet() const { return sheet_; }
  [[nodiscard]] Place place() const;
  [[nodiscard]] Place place(int row) const;
  [[nodiscard]] Place place(int row, int column) const;

 private:
  struct Row {
    std::uint32_t end;  ///< One past its last cell.
    int line;
    bool comment;
  };

  [[nodiscard]] std::uint32_t first_cell(int row) const { return row == 0 ? 0 : rows_[row - 1].end; }
  [[nodiscard]] std::uint32_t start_of(std::size_t cell) const {
    return cell == 0 ? 0 : cell_ends_[cell - 1];
  }
  [[noreturn]] void refuse(std::size_t limit, std::string_view of_what) const;

  std::string file_;
  std::string sheet_;
  std::string row_noun_;
  char delimiter_;
  std::string texts_;
  std::vector<std::uint32_t> cell_ends_;
  std::vector<CellKind> kinds_;
  std::vector<Row> rows_;
  std::vector<int> hidden_lines_;
  std::size_t cells_seen_ = 0;
};

/// "A", "B", ... "AA", as a spreadsheet labels the column of that index.
std::string column_letters(int column);

}  // namespace milkrun::input
