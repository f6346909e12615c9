#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace milkrun {

/// Typed rows at full precision: what a CSV file, a worksheet or a DataFrame is made from.
struct DataTable {
  /// `std::monostate` is an empty cell.
  using Cell = std::variant<std::monostate, bool, std::int64_t, double, std::string>;

  std::string name = {};
  std::vector<std::string> columns = {};
  std::vector<std::vector<Cell>> rows = {};  ///< Each as long as `columns`.
};

template <class Value>
DataTable::Cell cell_or_empty(const std::optional<Value>& value) {
  return value ? DataTable::Cell(*value) : DataTable::Cell();
}

}  // namespace milkrun
