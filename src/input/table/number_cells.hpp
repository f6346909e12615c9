#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "input/table/records.hpp"

namespace milkrun::input {

inline constexpr std::string_view uncalculated_remedy =
    "; open the workbook in a spreadsheet, calculate all formulas and save it";

/// Reads the numbers of a table. A cell such as "13,407" could be two numbers. It is settled by the
/// cells that can be only one, first those of its own column and then all; failing that it is refused.
class NumberCells {
 public:
  /// Only the `columns` that hold numbers are evidence. The records must outlive this.
  NumberCells(const Records& records, std::vector<int> columns, std::optional<char> decimal,
              Findings& findings);

  /// Empty for a blank cell, and after recording an error. `owner` names the row in a message.
  std::optional<double> read(int row, int column, std::string_view owner = "");
  /// As `read`, but a percentage is an error, also where a workbook only displays it as one.
  std::optional<double> read_amount(int row, int column, std::string_view owner,
                                    std::string_view remedy = "");
  /// As `read`, but "95%" is 0.95, and so is 95 under a heading with a percent sign.
  std::optional<double> read_share(int row, int column, std::string_view owner = "");
  /// How many cells so far could not be read.
  [[nodiscard]] std::size_t refusals() const { return refusals_; }

 private:
  struct Cell {
    int row;
    int column;
  };
  /// The first cell that is a number only with a decimal point, and the first only with a comma.
  struct Evidence {
    std::optional<Cell> point;
    std::optional<Cell> comma;
  };

  std::optional<double> read_text(std::string_view text, Cell cell, std::string_view owner);
  std::optional<char> decimal_for(std::string_view text, int column);
  void gather_evidence();

  const Records& records_;
  std::vector<int> columns_;
  std::optional<char> decimal_;
  Findings& findings_;
  std::vector<Evidence> by_column_;  ///< Empty until a cell needs it.
  Evidence overall_;
  bool noted_ = false;
  bool doubted_point_ = false;
  std::size_t refusals_ = 0;
  bool asked_for_decimal_ = false;
};

}  // namespace milkrun::input
