#include "output/file_format.hpp"

#include "input/text/file.hpp"
#include "milkrun/errors.hpp"

namespace milkrun {

bool wants_json(const std::filesystem::path& file) {
  const std::string extension = input::extension_of(file);
  if (extension == ".json") return true;
  if (extension.empty() || extension == ".csv") return false;
  throw InputError(file.string(), "",
                   "a study's results are written as CSV or JSON; end the name in .csv or .json");
}

void require_json_name(const std::filesystem::path& file) {
  const std::string extension = input::extension_of(file);
  for (const char* other : {".csv", ".tsv", ".xlsx", ".xls", ".geojson", ".html", ".pdf"}) {
    if (extension != other) continue;
    throw InputError(file.string(), "",
                     "would hold JSON; end the name in .json. A plan's tables come from `export`, and its "
                     "page from `report`");
  }
}

}  // namespace milkrun
