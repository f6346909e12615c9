#include "input/instance/site.hpp"

namespace milkrun::input {

std::optional<Location> read_location(const Field& site, Context& context) {
  const bool geographic = site["lat"] || site["lon"];
  const bool planar = site["x"] || site["y"];
  if (!geographic && !planar) return {};
  if (geographic && planar) {
    site[site["x"] ? "x" : "y"].fail("is given beside lat or lon; use x and y, or lat and lon");
    return Location{};
  }
  context.use_coordinates(geographic, site.place());
  return Location{site.require(geographic ? "lon" : "x", "both coordinates").number().value_or(0),
                  site.require(geographic ? "lat" : "y", "both coordinates").number().value_or(0)};
}

Field named_site(const Field& site) {
  const std::optional<JsonValue> id = site["id"].value();
  return site.owned_by(id ? id->text() : "");
}

std::optional<TimeWindow> read_window(const Field& field) {
  if (!field) return {};
  const std::vector<Field> ends = field.is(JsonKind::list) ? field.list(2) : std::vector<Field>();
  if (ends.size() == 2 && ends[0].is(JsonKind::number) && ends[1].is(JsonKind::number))
    return TimeWindow{ends[0].number().value_or(0), ends[1].number().value_or(0)};
  field.reject("the earliest and the latest minute, such as [480, 720] for 8:00 to 12:00");
  return {};
}

}  // namespace milkrun::input
