#include "input/travel/service_response.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "input/text/words.hpp"
#include "model/geometry.hpp"
#include "model/limits.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

constexpr std::size_t most_sites = limits::customers + 1;
constexpr double usual_snap = 2;  // km from a site to the road that a service moves it to.

[[noreturn]] void refuse_response(const Field& root, const std::string& message) {
  throw InputError(root.place().file, "", message);
}

void refuse_failure(const Field& root) {
  const Field code = root["code"];
  if (!root["error"] && !(code.is(JsonKind::text) && code.text() != "Ok")) return;
  std::string said;
  for (const Field& field : {code, root["message"], root["error"], root["error"]["message"]}) {
    if (field.is(JsonKind::text)) said += " " + in_quotes(field.text().value_or(""));
  }
  refuse_response(
      root, fmt::format(
                "holds a routing service's error{}, not a matrix; mend the request and save the new response",
                said));
}

const TravelUnit* stated_unit(const Field& field, std::string_view otherwise) {
  const TravelUnit* unit = find_unit(field.text().value_or(std::string(otherwise)), Measure::distance);
  if (unit == nullptr) field.reject(R"("m", "km" or "mi")");
  return unit;
}

/// Valhalla's verbose shape: a row for each source, of an object for each target.
void read_cells(const Field& rows, MatrixFile& file) {
  for (const Field& row : rows.list(most_sites)) {
    std::vector<double>& distances = file.distances.entries.emplace_back();
    std::vector<double>& durations = file.durations.entries.emplace_back();
    for (const Field& cell : row.list(most_sites)) {
      const Field distance = cell["distance"];
      const bool in_order =
          cell["from_index"].number().value_or(std::ssize(file.distances.entries) - 1) + 1 ==
              static_cast<double>(file.distances.entries.size()) &&
          cell["to_index"].number().value_or(std::ssize(distances)) == static_cast<double>(distances.size());
      if (!distance.value() || !cell["time"].value() || !in_order) {
        throw InputError({cell.place().problem(
            "is not the time and distance of this row and column; save the response as it came")});
      }
      distances.push_back(distance.number().value_or(no_road));
      durations.push_back(cell["time"].number().value_or(no_road));
    }
  }
}

void require_size(const MatrixFile& file, const Field& root, std::size_t sites) {
  if (file.distances.entries.empty() && file.durations.entries.empty()) {
    refuse_response(root,
                    "has no matrix of distances or durations; save the response to the request that `milkrun "
                    "matrix-request` prints");
  }
  for (const Matrix* matrix : {&file.distances.entries, &file.durations.entries}) {
    for (const std::vector<double>& row : *matrix) {
      if (matrix->size() == sites && row.size() == sites) continue;
      refuse_response(root, fmt::format("has a matrix of {} by {}; it needs {} by {}, for the producer and "
                                        "then each customer, as in the "
                                        "request that `milkrun matrix-request` prints",
                                        matrix->size(), row.size(), sites, sites));
    }
  }
}

/// OSRM and openrouteservice write [lon, lat]; Valhalla names them. A point that was not found is null.
std::vector<std::optional<Location>> read_points(const Field& field) {
  // Older versions of Valhalla wrap the list in another.
  const Field list = field.at("[0]").is(JsonKind::list) ? field.at("[0]") : field;
  std::vector<std::optional<Location>> points;
  if (!list.is(JsonKind::list)) return points;
  for (const Field& point : list.list(most_sites)) {
    const bool paired = point["location"].is(JsonKind::list);
    const std::optional<double> lon = point.at(paired ? "location[0]" : "lon").number();
    const std::optional<double> lat = point.at(paired ? "location[1]" : "lat").number();
    points.push_back(lon && lat ? std::optional(Location{*lon, *lat}) : std::nullopt);
  }
  return points;
}

/// For each site, which of a response's points it is: the one in its own position, unless the points
/// are plainly the sites in another order.
std::vector<int> match_points(const Field& field, const InstanceData& data) {
  const std::vector<std::optional<Location>> points = read_points(field);
  std::vector<int> order(data.customers.size() + 1);
  std::iota(order.begin(), order.end(), 0);
  if (!data.geographic || points.size() != order.size()) return order;
  const auto gap = [&](int site, int point) {
    const std::optional<Location>& at = site_location(data, site);
    return at && points[point] ? straight_distance(*at, *points[point], true) : 0.0;
  };
  std::vector<int> astray = order;
  std::erase_if(astray, [&](int site) { return gap(site, site) < 0.05; });
  std::vector<int> unclaimed = astray;
  std::vector<int> matched = order;
  bool convincing = true;
  for (const int site : astray) {
    const auto nearest = std::ranges::min_element(unclaimed, {}, [&](int point) { return gap(site, point); });
    matched[site] = *nearest;
    convincing =
        convincing && (*nearest == site || gap(site, *nearest) < std::min(usual_snap, gap(site, site) / 3));
    unclaimed.erase(nearest);
  }
  const Place place{field.place().file};
  if (convincing && matched != order) {
    field.findings().warn(
        place, "lists the sites in another order than the instance; they were matched by their coordinates");
    order = matched;
  }
  std::vector<std::string> far;
  for (const int site : astray) {
    const double km = gap(site, order[site]);
    if (km > usual_snap)
      far.push_back(fmt::format("{} ({} km)", in_quotes(site_id(data, site)), readable(km)));
  }
  if (!far.empty()) {
    field.findings().warn(
        place,
        fmt::format(
            "has points far from the coordinates of {}; if it is for other sites or another order, send "
            "the request that `milkrun matrix-request` prints",
            some_of(far)));
  }
  return order;
}

void reorder(Matrix& matrix, const std::vector<int>& rows, const std::vector<int>& columns) {
  if (matrix.empty() || (std::ranges::is_sorted(rows) && std::ranges::is_sorted(columns))) return;
  Matrix ordered(rows.size());
  for (std::size_t from = 0; from < rows.size(); ++from) {
    for (const int column : columns) ordered[from].push_back(matrix[rows[from]][column]);
  }
  matrix = std::move(ordered);
}

/// Names the service by the shape of its response, and sets the units that its documentation gives.
void identify(const Field& root, MatrixFile& file) {
  const Field query = root[root["metadata"] ? "metadata" : "info"]["query"];
  if (root["sources_to_targets"]) {
    file.kind = "the Valhalla response";
    file.distances.unit = stated_unit(root["units"], "km");
  } else if (query || root["metadata"]["service"]) {
    file.kind = "the openrouteservice response";
    file.distances.unit = stated_unit(query["units"], "m");
  } else if (root.at("sources[0].snapped_distance")) {
    file.kind = "the openrouteservice response";  // Without its metadata, so the unit of distance is unknown.
  } else if (root["code"] || root["sources"]) {
    file.kind = "the OSRM response";
    file.distances.unit = find_unit("m", Measure::distance);
  } else {
    file.kind = "the matrix";
    return;
  }
  file.durations.unit = find_unit("s", Measure::duration);
}

}  // namespace

MatrixFile read_service_response(const Field& root, const MatrixOptions& options, const InstanceData& data) {
  refuse_failure(root);
  MatrixFile file;
  identify(root, file);
  const Field body = root["sources_to_targets"] ? root["sources_to_targets"] : root;
  if (root.is(JsonKind::list)) {
    file[options.measure].entries = read_rows(root);
  } else if (body.is(JsonKind::list)) {
    read_cells(body, file);
  } else {
    file.distances.entries = read_rows(body["distances"]);
    file.durations.entries = read_rows(body["durations"]);
  }
  require_size(file, root, data.customers.size() + 1);

  const TravelUnit*& unit = file[options.measure].unit;
  if (unit == nullptr && root.is(JsonKind::object) && options.unit == nullptr) {
    root.findings().warn(
        {root.place().file},
        R"(does not show its unit, so its numbers were taken as they are; set "unit" to say what they are in)");
  }
  if (unit != nullptr && options.unit != nullptr && unit != options.unit) {
    refuse_response(root,
                    fmt::format(R"(is in {}, as {} always is or states, but "unit" says {}; remove "unit")",
                                unit->name, file.kind, options.unit->name));
  }
  if (unit == nullptr) unit = options.unit;
  if (const Field guessed = root["fallback_speed_cells"]; guessed.at("[0]")) {
    root.findings().warn(
        {root.place().file},
        fmt::format("has {} that OSRM estimated from the straight line, having found no road",
                    counted(guessed.value()->child_count(), "pair")));
  }
  const std::vector<int> rows = match_points(root["sources"], data);
  const Field targets = root[root["targets"] ? "targets" : "destinations"];
  const std::vector<int> columns = targets ? match_points(targets, data) : rows;
  reorder(file.distances.entries, rows, columns);
  reorder(file.durations.entries, rows, columns);
  return file;
}

}  // namespace milkrun::input
