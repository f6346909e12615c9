#include "output/export/export_file.hpp"

#include <algorithm>

#include "input/text/file.hpp"
#include "input/text/words.hpp"
#include "output/csv.hpp"
#include "output/export/geojson.hpp"
#include "output/export/plan_tables.hpp"
#include "output/export/workbook.hpp"

namespace milkrun {
namespace {

ExportFile csv_file(const std::filesystem::path& file, const std::vector<DataTable>& tables) {
  const std::string stem = input::folded(file.stem().string());
  const auto named =
      std::ranges::find_if(tables, [&](const DataTable& table) { return stem.ends_with(table.name); });
  const DataTable& table = named == tables.end() ? tables.front() : *named;
  return {table.name, to_csv(table)};
}

}  // namespace

ExportFile export_file(const std::filesystem::path& file, const Instance& instance,
                       const Evaluation& evaluation) {
  const std::string extension = input::extension_of(file);
  if (extension == ".xlsx") return {"workbook", to_xlsx(plan_tables(instance, evaluation))};
  if (extension == ".csv") return csv_file(file, plan_tables(instance, evaluation));
  if (extension != ".geojson") {
    throw InputError(file.string(), "",
                     "the name does not say which format to write. End it in .xlsx, .csv or .geojson.");
  }
  if (!instance->geographic) {
    throw InputError(
        file.string(), "",
        "GeoJSON holds only longitude and latitude, and the sites of this instance have none. Give each a "
        "\"lat\" and \"lon\", or use the map of \"milkrun report\".");
  }
  return {"map features", to_geojson(instance, evaluation)};
}

}  // namespace milkrun
