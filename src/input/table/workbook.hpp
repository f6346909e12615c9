#pragma once

#include <string>
#include <vector>

#include "input/table/archive.hpp"
#include "input/table/table.hpp"

namespace milkrun::input {

/// The values in an xlsx file. A formula gives its saved result, and a date is spelled as in ISO 8601.
class Workbook {
 public:
  struct Sheet {
    std::string name;
    std::string part;
    bool hidden;
  };

  /// Throws an InputError if the file is no workbook, damaged or past a limit, as `read` does. The archive
  /// must outlive this.
  Workbook(Archive& archive, const std::string& file);

  [[nodiscard]] const std::vector<Sheet>& sheets() const { return sheets_; }
  Table read(const Sheet& sheet);

 private:
  class Part;
  class Cell;
  enum class Display { number, percentage, date, time, date_and_time };

  static Display display_of(std::string_view format_code);
  [[nodiscard]] std::string main_part() const;
  void read_strings(const std::string& part);
  void read_styles(const std::string& part);

  std::string file_;
  Archive& archive_;
  std::vector<Sheet> sheets_;
  std::vector<std::string> strings_;
  std::vector<Display> displays_;  ///< Of each cell style.
  bool counts_from_1904_ = false;
  bool awaits_calculation_ = false;  ///< The writer asks the next program to work out the formulas.
};

}  // namespace milkrun::input
