#include "input/travel/service_reply.hpp"

#include <fmt/core.h>

#include <map>

#include "input/text/words.hpp"
#include "model/limits.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

constexpr std::size_t most_sites = limits::customers + 1;

void refuse_failure(const Field& root) {
  constexpr std::size_t longest_text = 400;
  const auto says = [&](const char* key, std::string_view fine) {
    return root[key].is(JsonKind::text) && root[key].text() != fine;
  };
  const bool only_talks = root["message"] && !root["distances"] && !root["durations"] && !root["times"];
  const bool bad_status = says("status", "OK") && says("status", "finished");
  if (!root["error"] && !says("code", "Ok") && !bad_status && !only_talks) return;
  std::string said;
  for (const char* path : {"code", "status", "message", "error", "error_message", "error.message"}) {
    const Field field = root.at(path);
    if (field.is(JsonKind::text)) said += " " + in_quotes(field.text().value_or(""), longest_text);
  }
  throw InputError(
      root.place().file, "",
      fmt::format(
          "holds a routing service's error{}, not a matrix; mend the request and save the new response",
          said));
}

const TravelUnit* stated_unit(const Field& field, std::string_view otherwise) {
  const TravelUnit* unit = find_unit(field.text().value_or(std::string(otherwise)), Measure::distance);
  if (unit == nullptr) field.reject(R"("m", "km" or "mi")");
  return unit;
}

[[noreturn]] void refuse_cell(const Field& cell) {
  throw InputError({cell.place().problem(
      "is not the time and distance of this row and column; save the response as it came")});
}

/// Valhalla's verbose shape: a row for each source, of an object for each target.
void read_valhalla_cells(const Field& rows, MatrixFile& file) {
  for (const Field& row : rows.list(most_sites)) {
    std::vector<double>& distances = file.distances.entries.emplace_back();
    std::vector<double>& durations = file.durations.entries.emplace_back();
    for (const Field& cell : row.list(most_sites)) {
      const Field distance = cell["distance"];
      const bool in_order =
          cell["from_index"].number().value_or(std::ssize(file.distances.entries) - 1) + 1 ==
              static_cast<double>(file.distances.entries.size()) &&
          cell["to_index"].number().value_or(std::ssize(distances)) == static_cast<double>(distances.size());
      if (!distance.value() || !cell["time"].value() || !in_order) refuse_cell(cell);
      distances.push_back(distance.number().value_or(no_road));
      durations.push_back(cell["time"].number().value_or(no_road));
    }
  }
}

/// Google's Distance Matrix. Its values are in metres and seconds, whatever the units of its texts.
void read_google_rows(const Field& rows, MatrixFile& file) {
  for (const Field& row : rows.list(most_sites)) {
    std::vector<double>& distances = file.distances.entries.emplace_back();
    std::vector<double>& durations = file.durations.entries.emplace_back();
    for (const Field& cell : row["elements"].list(most_sites)) {
      const bool found = cell["status"].text().value_or("OK") == "OK";
      if (found && (!cell.at("distance.value") || !cell.at("duration.value"))) refuse_cell(cell);
      distances.push_back(found ? cell.at("distance.value").number().value_or(0) : no_road);
      durations.push_back(found ? cell.at("duration.value").number().value_or(0) : no_road);
    }
  }
}

bool is_google_pair(const Field& item) {
  return item["originIndex"] || item["destinationIndex"] || item["condition"] || item["distanceMeters"];
}

/// Google's Routes: an object for each pair, in any order, which leaves out each field that is 0.
void read_google_pairs(const Field& list, MatrixFile& file) {
  std::map<std::pair<int, int>, Field> pairs;
  bool has_distances = false;
  bool has_durations = false;
  int last_column = 0;
  for (const Field& pair : list.list(most_sites * most_sites)) {
    refuse_failure(pair["status"]);
    const std::pair position(pair["originIndex"].integer().value_or(0),
                             pair["destinationIndex"].integer().value_or(0));
    if (position.first < 0 || position.second < 0 || !pairs.emplace(position, pair).second) refuse_cell(pair);
    last_column = std::max(last_column, position.second);
    has_distances = has_distances || pair["distanceMeters"];
    has_durations = has_durations || pair["duration"];
  }
  if (std::ssize(pairs) != (pairs.rbegin()->first.first + 1LL) * (last_column + 1LL))
    throw InputError(list.place().file, "",
                     "lacks some pairs of origin and destination; save the whole response");
  for (const auto& [position, pair] : pairs) {
    const bool found = pair["condition"].text().value_or("") != "ROUTE_NOT_FOUND" && !pair.at("status.code");
    const std::string time = pair["duration"].text().value_or("0s");
    const auto seconds =
        time.ends_with('s') ? parse_plain_number(time.substr(0, time.size() - 1)) : std::nullopt;
    if (!seconds) refuse_cell(pair);
    const auto add = [&, starts_row = position.second == 0](Matrix& matrix, double value) {
      (starts_row ? matrix.emplace_back() : matrix.back()).push_back(found ? value : no_road);
    };
    if (has_distances) add(file.distances.entries, pair["distanceMeters"].number().value_or(0));
    if (has_durations) add(file.durations.entries, *seconds);
  }
}

/// OSRM and openrouteservice write [lon, lat]; Valhalla names them. A point that was not found is null.
std::vector<RoadPoint> read_points(const Field& field) {
  // Older versions of Valhalla wrap the list in another.
  const Field list = field.at("[0]").is(JsonKind::list) ? field.at("[0]") : field;
  std::vector<RoadPoint> points;
  if (!list.is(JsonKind::list)) return points;
  for (const Field& point : list.list(most_sites)) {
    const bool paired = point["location"].is(JsonKind::list);
    const std::optional<double> lon = point.at(paired ? "location[0]" : "lon").number();
    const std::optional<double> lat = point.at(paired ? "location[1]" : "lat").number();
    const std::optional<double> metres =
        point[point["snapped_distance"] ? "snapped_distance" : "distance"].number();
    points.push_back({lon && lat ? std::optional(Location{*lon, *lat}) : std::nullopt,
                      metres ? std::optional(*metres / 1000) : std::nullopt});
  }
  return points;
}

/// Names the service by the shape of its response, and sets the units that its documentation gives.
void identify(const Field& root, MatrixFile& file) {
  const Field query = root[root["metadata"] ? "metadata" : "info"]["query"];
  file.distances.unit = find_unit("m", Measure::distance);
  file.durations.unit = find_unit("s", Measure::duration);
  if (root["sources_to_targets"]) {
    file.kind = "the Valhalla response";
    file.distances.unit = stated_unit(root["units"], "km");
  } else if (query || root["metadata"]["service"]) {
    file.kind = "the openrouteservice response";
    file.distances.unit = stated_unit(query["units"], "m");
  } else if (root.at("sources[0].snapped_distance")) {
    file.kind = "the openrouteservice response";
    file.distances.unit = nullptr;  // Only its metadata would tell.
  } else if (root["code"] || root["sources"]) {
    file.kind = "the OSRM response";
  } else if (root.at("rows[0].elements") || is_google_pair(root.at("[0]"))) {
    file.kind = "the Google response";
  } else if (root["times"] || root["weights"] || root.at("info.copyrights")) {
    file.kind = "the GraphHopper response";
  } else {
    file = {.kind = "the matrix"};
  }
}

}  // namespace

bool lists_replies(const Field& root) {
  const Field first = root.at("[0]");
  return (first.is(JsonKind::object) && !is_google_pair(first)) || is_google_pair(first.at("[0]"));
}

ServiceReply read_service_reply(const Field& root, Measure measure) {
  refuse_failure(root);
  // GraphHopper wraps the answer to a job that it ran in the background.
  if (root["solution"].is(JsonKind::object)) return read_service_reply(root["solution"], measure);
  ServiceReply reply;
  MatrixFile& file = reply.file;
  identify(root, file);
  const Field body = root["sources_to_targets"] ? root["sources_to_targets"] : root;
  if (is_google_pair(root.at("[0]"))) {
    read_google_pairs(root, file);
  } else if (root.is(JsonKind::list)) {
    file[measure].entries = read_rows(root);
    reply.is_bare = true;
  } else if (body.is(JsonKind::list)) {
    read_valhalla_cells(body, file);
  } else if (root.at("rows[0].elements")) {
    read_google_rows(root["rows"], file);
  } else {
    file.distances.entries = read_rows(body["distances"]);
    file.durations.entries = read_rows(body[body["times"] ? "times" : "durations"]);
  }
  reply.sources = read_points(root["sources"]);
  reply.targets = read_points(root[root["targets"] ? "targets" : "destinations"]);
  if (const Field guessed = root["fallback_speed_cells"]; guessed.at("[0]"))
    reply.estimated_pairs = guessed.value().value().child_count();
  return reply;
}

}  // namespace milkrun::input
