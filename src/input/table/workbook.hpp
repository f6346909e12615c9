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

  /// Throws an InputError if the file is damaged or past a limit, as `read` does.
  Workbook(std::string bytes, const std::string& file);

  [[nodiscard]] const std::vector<Sheet>& sheets() const { return sheets_; }
  Table read(const Sheet& sheet);

 private:
  class Part;
  class Cell;
  enum class Display { number, date, percentage };

  void read_strings(const std::string& part);
  void read_styles(const std::string& part);

  std::string file_;
  Archive archive_;
  std::vector<Sheet> sheets_;
  std::vector<std::string> strings_;
  std::vector<Display> displays_;  ///< Of each cell style.
  bool counts_from_1904_ = false;
};

}  // namespace milkrun::input
