#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>

#include "output/data_table.hpp"
#include "output/summary/summary.hpp"

namespace milkrun::app {

/// What a use case gives, in each form that a front may show. Asking for a form never solves anything.
class Result {
 public:
  virtual ~Result() = default;

  [[nodiscard]] virtual nlohmann::ordered_json json() const = 0;
  [[nodiscard]] virtual std::string text(Detail detail) const = 0;
  /// Only some results are one table, and only some have an HTML page.
  [[nodiscard]] virtual std::optional<DataTable> table() const { return {}; }
  [[nodiscard]] virtual std::optional<std::string> page() const { return {}; }
  /// For a workbook. The first is the one for a CSV file.
  [[nodiscard]] virtual std::vector<DataTable> tables() const { return {table().value()}; }

  /// The bytes of a .html, .xlsx, .csv or .json file. The result must have that form.
  [[nodiscard]] std::string in_format(std::string_view extension) const;
};

}  // namespace milkrun::app
