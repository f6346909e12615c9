#include "app/result.hpp"

#include <nlohmann/json.hpp>

#include "output/csv.hpp"
#include "output/export/workbook.hpp"
#include "output/json_text.hpp"

namespace milkrun::app {

std::string Result::in_format(std::string_view extension) const {
  if (extension == ".html") return page().value();
  if (extension == ".xlsx") return to_xlsx(tables());
  return extension == ".csv" ? to_csv(tables().front()) : json_text(json());
}

}  // namespace milkrun::app
