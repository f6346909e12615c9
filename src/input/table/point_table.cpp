#include "input/table/point_table.hpp"

#include <fmt/core.h>

#include <map>

#include "input/json/field.hpp"
#include "input/limits.hpp"
#include "input/table/records.hpp"
#include "input/table/xml.hpp"
#include "input/text/encoding.hpp"
#include "input/text/words.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

class PointTable {
 public:
  /// Starts the row of the feature with this number.
  void add_point(int number, std::string lon, std::string lat) {
    rows_.push_back({number, {{0, {std::move(lat)}}, {1, {std::move(lon)}}}});
  }

  /// The first value under a name holds. The geometry wins over coordinates among the properties.
  void add_property(const std::string& name, std::string text, CellKind kind = CellKind::text) {
    if (text.empty() || rank_among(heading_keyword(name), "lat latitude lon lng long longitude x y")) return;
    const auto [entry, added] = columns_.emplace(name, headings_.size());
    if (added) headings_.push_back(name);
    rows_.back().cells.emplace(entry->second, Cell{std::move(text), kind});
  }

  void skip(int number) { skipped_.push_back(std::to_string(number)); }

  Table finish(const std::string& file, const std::string& noun, Findings& findings) const {
    if (rows_.empty()) throw InputError(file, "", "has no points; give a point for each site");
    if (!skipped_.empty()) {
      findings.warn({file},
                    fmt::format("has shapes other than one point, which were skipped: {} {}; give a site "
                                "as a point",
                                noun, some_of(skipped_)));
    }
    // Both formats write decimal points, as a file with commas between its cells does.
    Table table(file, "", ',', noun);
    for (const std::string& heading : headings_) table.add_cell(heading);
    table.end_row(0);
    for (const auto& [number, cells] : rows_) {
      for (std::size_t column = 0; column < headings_.size(); ++column) {
        const auto cell = cells.find(column);
        cell == cells.end() ? table.add_cell("") : table.add_cell(cell->second.text, cell->second.kind);
      }
      table.end_row(number);
    }
    return table;
  }

 private:
  struct Cell {
    std::string text;
    CellKind kind = CellKind::text;
  };
  struct Row {
    int number;
    std::map<std::size_t, Cell> cells;
  };

  std::vector<std::string> headings_{"lat", "lon"};
  std::map<std::string, std::size_t> columns_;
  std::vector<Row> rows_;
  std::vector<std::string> skipped_;
};

/// A list, as of closed days, has its items parted by semicolons.
std::string cell_text(const JsonValue& value) {
  if (value.kind() == JsonKind::number) return fmt::format("{}", value.number());
  if (value.kind() == JsonKind::boolean) return value.number() == 0 ? "false" : "true";
  if (value.kind() != JsonKind::list) return std::string(value.text());
  std::string text;
  for (const JsonValue& item : value.children(limits::table_columns))
    text += (text.empty() ? "" : ";") + cell_text(item);
  return text;
}

void require_degrees(const Field& root) {
  const Field name = root.at("crs.properties.name");
  const std::string system = name.is(JsonKind::text) ? name.text().value_or("") : "CRS84";
  // WGS 84, and the European and American systems that lie within two metres of it.
  for (const char* code : {"CRS84", ":4326", ":4258", ":4269"}) {
    if (system.ends_with(code)) return;
  }
  throw InputError({name.place().problem(
      fmt::format("is {}; export the layer in WGS 84 (EPSG:4326), as GeoJSON requires", in_quotes(system)))});
}

void add_feature(const Field& feature, int number, PointTable& points) {
  const Field geometry = feature["geometry"];
  const std::optional<std::string> shape = geometry["type"].text();
  const bool lone_point = shape == "MultiPoint" && !geometry.at("coordinates[1]");
  if (geometry && shape != "Point" && !lone_point) return points.skip(number);
  const Field position = geometry.at(lone_point ? "coordinates[0]" : "coordinates");
  const auto degrees = [&](std::string_view index) {
    const std::optional<JsonValue> value = position.at(index).value();
    return value ? cell_text(*value) : "";
  };
  points.add_point(number, degrees("[0]"), degrees("[1]"));
  if (const Field properties = feature["properties"]; properties.is(JsonKind::object)) {
    const std::vector<JsonValue> members = properties.value().value().children(2 * limits::table_columns);
    for (std::size_t at = 0; at + 1 < members.size(); at += 2) {
      points.add_property(std::string(members[at].text()), cell_text(members[at + 1]),
                          members[at + 1].kind() == JsonKind::number ? CellKind::number : CellKind::text);
    }
  }
  // Under the least telling heading, so that a name among the properties wins.
  if (const std::optional<JsonValue> id = feature["id"].value()) points.add_property("label", cell_text(*id));
}

void add_placemark(pugi::xml_node placemark, int number, PointTable& points) {
  const pugi::xml_node several = xml_child(placemark, "MultiGeometry");
  const bool lone_shape = !several.empty() && several.first_child() == several.last_child();
  const pugi::xml_node point = xml_child(lone_shape ? several : placemark, "Point");
  if (point.empty()) return points.skip(number);
  std::vector<std::string_view> position = split(xml_child(point, "coordinates").text().get(), ",");
  position.resize(2);
  points.add_point(number, std::string(position[0]), std::string(position[1]));
  points.add_property("name", xml_child(placemark, "name").text().get());
  for (const pugi::xml_node data : xml_child(placemark, "ExtendedData").children()) {
    if (local_name(data.name()) == "Data") {
      const std::string shown = xml_child(data, "displayName").text().get();
      points.add_property(shown.empty() ? data.attribute("name").value() : shown,
                          xml_child(data, "value").text().get());
      continue;
    }
    for (const pugi::xml_node field : data.children())
      points.add_property(field.attribute("name").value(), field.text().get());
  }
}

}  // namespace

Table geojson_table(std::string_view text, const std::string& file, Findings& findings) {
  const JsonDocument document(text, file);
  const Field root(document, findings);
  if (!root["features"].is(JsonKind::list) && !root["geometry"]) {
    throw InputError(file, "",
                     "is JSON but not GeoJSON, and is not read as a table; save it as CSV, xlsx or GeoJSON");
  }
  if (root.at("features[0].attributes"))
    throw InputError(file, "",
                     "is ArcGIS's own JSON, a format that is not read; ask for the layer with f=geojson");
  require_degrees(root);
  PointTable points;
  int number = 0;
  for (const Field& feature :
       root["features"] ? root["features"].list(limits::table_rows) : std::vector{root})
    add_feature(feature, ++number, points);
  return points.finish(file, "feature", findings);
}

Table kml_table(std::string_view text, const std::string& file, Findings& findings) {
  pugi::xml_document document;
  const pugi::xml_parse_result parsed =
      document.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
  if (!parsed) {
    throw InputError(file,
                     fmt::format("line {}", 1 + std::ranges::count(text.substr(0, parsed.offset), '\n')),
                     "is damaged KML; export it again");
  }
  PointTable points;
  int number = 0;
  document.find_node([&](pugi::xml_node node) {
    // A character reference can spell what is no character.
    if (find_invalid_utf8(node.value()) != std::string::npos ||
        find_invalid_utf8(node.attribute("name").value()) != std::string::npos)
      throw InputError(file, "", "is damaged KML, with text that is not Unicode; export it again");
    if (local_name(node.name()) == "Placemark") add_placemark(node, ++number, points);
    return false;
  });
  return points.finish(file, "placemark", findings);
}

}  // namespace milkrun::input
