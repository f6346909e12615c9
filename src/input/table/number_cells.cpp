#include "input/table/number_cells.hpp"

#include <fmt/core.h>

#include <utility>

#include "input/text/number.hpp"
#include "input/text/words.hpp"
#include "support/text.hpp"

namespace milkrun::input {

NumberCells::NumberCells(const Records& records, std::vector<int> columns, std::optional<char> decimal,
                         Findings& findings)
    : records_(records), columns_(std::move(columns)), decimal_(decimal), findings_(findings) {}

void NumberCells::gather_evidence() {
  const Table& table = records_.table();
  by_column_.resize(records_.column_count());
  for (const int row : records_.rows()) {
    for (const int column : columns_) {
      if (table.kind(row, column) != CellKind::text) continue;
      const NumberText number = parse_number(table.text(row, column));
      if (number.with_point.has_value() == number.with_comma.has_value()) continue;
      for (Evidence* evidence : {&by_column_[column], &overall_}) {
        std::optional<Cell>& first = number.with_point ? evidence->point : evidence->comma;
        if (!first) first = Cell{row, column};
      }
    }
  }
}

std::optional<char> NumberCells::decimal_for(std::string_view text, int column) {
  if (by_column_.empty()) gather_evidence();
  const Evidence& own = by_column_[column];
  const Evidence& evidence = own.point || own.comma ? own : overall_;
  if (evidence.point && evidence.comma) return {};
  const std::optional<Cell> witness = evidence.point ? evidence.point : evidence.comma;
  if (!witness) {
    // Programs that put commas between cells put no points between thousands.
    const bool plain_csv = records_.table().delimiter() == ',' && text.find('.') != std::string_view::npos;
    return plain_csv ? std::optional('.') : std::nullopt;
  }
  // Coordinates pasted from a map keep their points in a sheet that puts points between thousands.
  if (&evidence == &overall_ && evidence.point && records_.table().delimiter() != ',' &&
      text.find('.') != std::string_view::npos && !std::exchange(doubted_point_, true)) {
    findings_.warn(
        records_.table().place(),
        fmt::format(
            R"({} was read with a decimal point, like the numbers in other columns; if the point parts thousands, set {} to ",")",
            in_quotes(text), findings_.spelling()("decimal")));
  }
  if (!noted_ && (evidence.comma || text.find(',') != std::string_view::npos)) {
    noted_ = true;
    const Table& table = records_.table();
    findings_.note(table.place(), fmt::format("numbers such as {} have a decimal {}, as {} in row {} shows",
                                              in_quotes(text), evidence.point ? "point" : "comma",
                                              in_quotes(table.text(witness->row, witness->column)),
                                              table.line(witness->row)));
  }
  return evidence.point ? '.' : ',';
}

std::optional<double> NumberCells::read_text(std::string_view text, Cell cell, std::string_view owner) {
  const NumberText number = parse_number(text);
  const auto fail = [&](const std::string& message) {
    findings_.error(records_.place(cell.row, cell.column, owner),
                    fmt::format("is {}{}", in_quotes(text), message));
    ++refusals_;
    return std::nullopt;
  };
  if (records_.table().kind(cell.row, cell.column) == CellKind::uncalculated)
    return fail(std::string(uncalculated_remedy));
  if (is_error_cell(text)) return fail(", a spreadsheet's error; mend the formula");
  if (!number.is_number()) return fail(", which is not a number; write digits alone, without a unit");
  if (decimal_) {
    const std::optional<double> value = decimal_ == '.' ? number.with_point : number.with_comma;
    return value ? value
                 : fail(fmt::format(R"(, but {} is set to "{}"; mend the cell or the setting)",
                                    findings_.spelling()("decimal"), *decimal_));
  }
  if (!number.is_ambiguous()) return number.with_point ? number.with_point : number.with_comma;
  if (const auto decimal = decimal_for(text, cell.column))
    return decimal == '.' ? number.with_point : number.with_comma;
  if (std::exchange(asked_for_decimal_, true)) {  // One setting mends them all.
    ++refusals_;
    findings_.settle(records_.place(cell.row, cell.column));
    return {};
  }
  return fail(fmt::format(
      R"(, which is ambiguous: {} with a decimal point or {} with a decimal comma, and {}; set {} to "." or ",")",
      *number.with_point, *number.with_comma,
      overall_.point ? "the file uses both" : "no other number in the file tells which",
      findings_.spelling()("decimal")));
}

std::optional<double> NumberCells::read(int row, int column, std::string_view owner) {
  const std::string_view text = records_.table().text(row, column);
  if (means_nothing(text)) return {};
  const CellKind kind = records_.table().kind(row, column);
  if (kind == CellKind::number || kind == CellKind::percentage) return parse_plain_number(text);
  return read_text(text, {row, column}, owner);
}

std::optional<double> NumberCells::read_amount(int row, int column, std::string_view owner,
                                               std::string_view remedy) {
  const Table& table = records_.table();
  if (table.kind(row, column) != CellKind::percentage && !table.text(row, column).ends_with('%'))
    return read(row, column, owner);
  findings_.error(records_.place(row, column, owner),
                  fmt::format("is a percentage; give the quantity itself{}", remedy));
  ++refusals_;
  return {};
}

std::optional<double> NumberCells::read_share(int row, int column, std::string_view owner) {
  const std::string_view text = records_.table().text(row, column);
  if (!text.ends_with('%')) {
    const std::optional<double> value = read(row, column, owner);
    const bool in_percent = records_.label(column).find('%') != std::string::npos &&
                            records_.table().kind(row, column) != CellKind::percentage;
    // Below 1 it is a share already, whatever the heading says.
    return value && in_percent && *value >= 1 ? std::optional(*value / 100) : value;
  }
  const std::optional<double> percent =
      read_text(trimmed(text.substr(0, text.size() - 1)), {row, column}, owner);
  return percent ? std::optional(*percent / 100) : std::nullopt;
}

}  // namespace milkrun::input
