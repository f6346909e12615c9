#include "input/travel/service_response.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "input/text/words.hpp"
#include "input/travel/joined_replies.hpp"
#include "model/geometry.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

constexpr double usual_snap = 2;  // km from a site to the road that a service moves it to.

double km_from_site(const InstanceData& data, int site, const RoadPoint& point) {
  const std::optional<Location>& at = site_location(data, site);
  return at && point.at ? straight_distance(*at, *point.at, true) : 0.0;
}

/// A point far from its site is either the nearest road that the service has, or belongs to another request.
void doubt_far_points(const std::vector<RoadPoint>& points, const std::vector<int>& order,
                      const InstanceData& data, const Place& place, Findings& findings) {
  std::vector<std::string> moved;
  std::vector<std::string> unexplained;
  bool tells = false;
  for (int site = 0; site < std::ssize(order); ++site) {
    const RoadPoint& point = points[order[site]];
    const double km = km_from_site(data, site, point);
    tells = tells || point.moved_km;
    if (km <= usual_snap) continue;
    (point.moved_km > km / 2 ? moved : unexplained)
        .push_back(fmt::format("{} ({} km)", in_quotes(site_id(data, site)), readable(km)));
  }
  constexpr std::string_view mend =
      "check the coordinates, and that the service's map extract covers the place";
  if (!moved.empty()) {
    findings.warn(
        place, fmt::format("the service moved {} to the nearest road that it has; {}", some_of(moved), mend));
  }
  if (unexplained.empty()) return;
  findings.warn(
      place,
      fmt::format("has points far from the coordinates of {}; if it is for other sites or another "
                  "order, send the request that `milkrun matrix-request` prints{}",
                  some_of(unexplained),
                  tells ? "" : fmt::format("; if the service moved them to its nearest road, {}", mend)));
}

/// For each site, which of a response's points it is: the one in its own position, unless the points
/// are plainly the sites in another order.
std::vector<int> match_points(const std::vector<RoadPoint>& points, const InstanceData& data,
                              const Place& place, Findings& findings) {
  std::vector<int> order(data.customers.size() + 1);
  std::iota(order.begin(), order.end(), 0);
  if (!data.geographic || points.size() != order.size()) return order;
  const auto gap = [&](int site, int point) { return km_from_site(data, site, points[point]); };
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
  if (convincing && matched != order) {
    findings.warn(
        place, "lists the sites in another order than the instance; they were matched by their coordinates");
    order = matched;
  }
  doubt_far_points(points, order, data, place, findings);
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

/// Between two points on one stretch of road, OSRM may give a little less than 0.
void raise_small_negatives(MatrixFile& file, const InstanceData& data, const Place& place,
                           Findings& findings) {
  constexpr double lowest_metres = -2000;
  constexpr double lowest_seconds = -120;
  std::size_t count = 0;
  for (const Measure measure : {Measure::distance, Measure::duration}) {
    if (file[measure].unit == nullptr) continue;
    const double lowest =
        (measure == Measure::distance ? lowest_metres : lowest_seconds) / file[measure].unit->size;
    Matrix& entries = file[measure].entries;
    for (int from = 0; from < std::ssize(entries); ++from) {
      for (int to = 0; to < std::ssize(entries); ++to) {
        double& entry = entries[from][to];
        if (entry >= 0 || entry < lowest ||
            km_from_site(data, from, {site_location(data, to)}) > 2 * usual_snap)
          continue;
        entry = 0;
        ++count;
      }
    }
  }
  if (count == 0) return;
  findings.warn(place,
                fmt::format("has {} taken as 0; a service may give one between sites that lie close together",
                            count == 1 ? "a small negative entry, which was"
                                       : fmt::format("{} small negative entries, which were", count)));
}

}  // namespace

MatrixFile read_service_response(std::string_view text, const std::string& name, const MatrixOptions& options,
                                 const InstanceData& data, Findings& findings) {
  ServiceReply reply = read_joined_replies(text, name, options.measure, data.customers.size() + 1, findings);
  MatrixFile file = std::move(reply.file);
  const Place place{name};

  const TravelUnit*& unit = file[options.measure].unit;
  if (unit == nullptr && !reply.is_bare && options.unit == nullptr) {
    findings.warn(
        place,
        R"(does not show its unit, so its numbers were taken as they are; set "unit" to say what they are in)");
  }
  if (unit != nullptr && options.unit != nullptr && unit != options.unit) {
    throw InputError(name, "",
                     fmt::format(R"(is in {}, as {} always is or states, but "unit" says {}; remove "unit")",
                                 unit->name, file.kind, options.unit->name));
  }
  if (unit == nullptr) unit = options.unit;
  if (reply.estimated_pairs > 0) {
    findings.warn(place,
                  fmt::format("has {} that OSRM estimated from the straight line, having found no road",
                              counted(reply.estimated_pairs, "pair")));
  }
  const std::vector<int> rows = match_points(reply.sources, data, place, findings);
  const std::vector<int> columns =
      reply.targets.empty() ? rows : match_points(reply.targets, data, place, findings);
  reorder(file.distances.entries, rows, columns);
  reorder(file.durations.entries, rows, columns);
  raise_small_negatives(file, data, place, findings);
  return file;
}

}  // namespace milkrun::input
