#pragma once

#include <string>
#include <vector>

namespace milkrun {

/// A table for the terminal. Cells may hold users' text: it is made printable and measured as UTF-8.
class TextTable {
 public:
  enum class Align { left, right };
  struct Column {
    std::string heading = {};
    Align align = Align::right;
  };
  static Column left(std::string heading) { return {std::move(heading), Align::left}; }
  static Column right(std::string heading) { return {std::move(heading), Align::right}; }

  /// If every heading is empty there is no heading row.
  explicit TextTable(std::vector<Column> columns);

  /// Cells missing from the end are blank.
  void add_row(std::vector<std::string> cells);
  /// A line across the table, as above a total.
  void add_rule();

  /// Each line is indented by two spaces and ends in a line feed.
  [[nodiscard]] std::string text() const;
  /// As `text`, but a table wider than `width` continues in further blocks below, each of which repeats
  /// the first `repeated` columns and takes the others in whole groups of `group`.
  [[nodiscard]] std::string folded(int repeated, int group = 1, int width = 100) const;

 private:
  [[nodiscard]] std::string block(const std::vector<int>& shown) const;

  std::vector<Align> aligns_;
  std::vector<int> widths_;
  std::vector<std::vector<std::string>> rows_;  ///< An empty row is a rule.
};

}  // namespace milkrun
