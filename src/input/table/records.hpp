#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/table/table.hpp"

namespace milkrun::input {

/// A header is looked for among this many rows at the top, besides comments.
inline constexpr int header_reach = 200;

/// The keywords with which a row that only adds up the others begins.
inline constexpr std::string_view total_words =
    "total totals grandtotal sum totaal summe gesamt gesamtergebnis eindtotaal totalgeneral average mean";

/// The rows where a header may stand: the first `header_reach`, and then the last comments above any of
/// them.
std::vector<int> header_candidates(const Table& table);

/// The first row with a keyword among each of two space-separated lists.
std::optional<int> find_header_with(const Table& table, std::string_view names, std::string_view other_names);

/// A heading without its unit, as a keyword: "tanksize" for "Tank size (kg)" or "tank_size_kg".
std::string heading_keyword(std::string_view heading);

/// Whether a row gives the units of the numbers below it.
bool is_row_of_units(const Table& table, int row);

/// The cells of the row that is most likely the header, in quotes, for when no heading is known.
std::string likely_headings(const Table& table);

/// A table seen as a header and the rows of data below it.
class Records {
 public:
  /// With a header of -1, all rows are data. Leaves out comments, rows of units, repeats of the header
  /// and any second table below, and reports the rows whose cells do not line up with it.
  Records(Table table, int header, Findings& findings);

  [[nodiscard]] const Table& table() const { return table_; }
  [[nodiscard]] const std::vector<int>& rows() const { return rows_; }
  [[nodiscard]] int column_count() const { return static_cast<int>(headings_.size()); }
  /// Empty for a column without one.
  [[nodiscard]] const std::string& heading(int column) const { return headings_[column]; }
  /// The heading, and in brackets any unit from the row below it.
  [[nodiscard]] std::string label(int column) const;
  /// The headings in quotes, for a message.
  [[nodiscard]] std::string heading_list() const;

  /// The columns whose keyword comes first among the space-separated `names`. Several are a tie.
  [[nodiscard]] std::vector<int> columns_called(std::string_view names,
                                                const std::vector<int>& except = {}) const;
  /// The one column with the heading that the user chose. Throws an InputError otherwise.
  [[nodiscard]] int column_named(std::string_view name) const;

  /// With the heading, and the `owner` of the row if that is known.
  [[nodiscard]] Place place(int row, int column, std::string_view owner = "") const;
  [[nodiscard]] Place header_place() const;

 private:
  [[nodiscard]] bool repeats(int row, int earlier) const;
  [[nodiscard]] bool starts_over(int header) const;
  [[nodiscard]] bool starts_another_table(int row) const;
  void find_rows(Findings& findings);
  void check_widths(Findings& findings);

  Table table_;
  int header_;
  int units_ = -1;  ///< The row of units, if any.
  std::vector<std::string> headings_;
  std::vector<std::string> keywords_;
  std::vector<int> rows_;
};

}  // namespace milkrun::input
