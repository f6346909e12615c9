#include "report/site_layout.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

// Multidimensional scaling: a start by triangulation from far-apart sites (Faloutsos and Lin's FastMap),
// improved by moving each site to where its distances would have it (stress majorisation).
namespace milkrun {
namespace {

using Reach = std::vector<double>;  // From one site to each of them.

/// A picture has no one-way streets: the shorter direction counts.
double separation(const Instance& instance, int from, int to) {
  return from == to ? 0 : std::min(instance.distance(from, to), instance.distance(to, from));
}

/// Shortest paths, which also span pairs without a road. A site that no path reaches is put beyond the rest.
Reach reach_from(const Instance& instance, int origin) {
  Reach reach(instance.customer_count() + 1, no_road);
  reach[origin] = 0;
  std::vector<int> open(reach.size());
  std::iota(open.begin(), open.end(), 0);
  double farthest = 0;
  while (!open.empty()) {
    const auto nearest = std::ranges::min_element(open, {}, [&](int site) { return reach[site]; });
    const int settled = *nearest;
    if (reach[settled] == no_road) break;
    farthest = reach[settled];
    open.erase(nearest);
    for (const int site : open)
      reach[site] = std::min(reach[site], farthest + separation(instance, settled, site));
  }
  for (const int site : open) reach[site] = farthest > 0 ? 1.2 * farthest : 1;
  return reach;
}

/// Each site's place along the line between two far-apart sites, in what `earlier` leaves unexplained.
std::vector<double> next_axis(const Instance& instance, const std::vector<double>& earlier) {
  const auto squares_from = [&](int origin) {
    Reach squares = reach_from(instance, origin);
    for (std::size_t site = 0; site < squares.size(); ++site) {
      squares[site] =
          std::max(0.0, std::pow(squares[site], 2) - std::pow(earlier[site] - earlier[origin], 2));
    }
    return squares;
  };
  const auto farthest = [](const Reach& reach) {
    return static_cast<int>(std::ranges::max_element(reach) - reach.begin());
  };
  const Reach from_start = squares_from(farthest(squares_from(0)));
  const int end = farthest(from_start);
  const Reach from_end = squares_from(end);

  std::vector<double> axis(earlier.size());
  if (from_start[end] <= 0) return axis;
  for (std::size_t site = 0; site < axis.size(); ++site) {
    axis[site] = (from_start[site] + from_start[end] - from_end[site]) / (2 * std::sqrt(from_start[end]));
  }
  return axis;
}

/// The mean of the places that the other sites would give this one. Near sites count for more.
Location wished_place(const Instance& instance, const std::vector<Location>& places, int site,
                      double nearby) {
  Location total;
  double weights = 0;
  for (int other = 0; other < std::ssize(places); ++other) {
    const double wanted = separation(instance, site, other);
    if (other == site || wanted == no_road) continue;
    const double dx = places[site].x - places[other].x;
    const double dy = places[site].y - places[other].y;
    const double actual = std::sqrt(dx * dx + dy * dy);
    const double stretch = actual > 0 ? wanted / actual : 0;
    const double weight = 1 / (wanted + nearby);
    total.x += weight * (places[other].x + stretch * dx);
    total.y += weight * (places[other].y + stretch * dy);
    weights += weight;
  }
  return weights > 0 ? Location{total.x / weights, total.y / weights} : places[site];
}

}  // namespace

bool every_site_located(const InstanceData& data) {
  return data.producer.location && std::ranges::all_of(data.customers, [](const Customer& customer) {
           return customer.location.has_value();
         });
}

std::vector<Location> layout_from_distances(const Instance& instance) {
  const int sites = instance.customer_count() + 1;
  const std::vector<double> across = next_axis(instance, std::vector<double>(sites));
  const std::vector<double> up = next_axis(instance, across);
  const double width = std::ranges::max(across) - std::ranges::min(across);
  std::vector<Location> places(sites);
  if (width <= 0) return places;

  // The nudge parts sites that the start puts on one spot or one line, where they would stay.
  const double nudge = 1e-3 * width;
  for (int site = 0; site < sites; ++site) {
    places[site] = {across[site] + nudge * std::cos(2.4 * site), up[site] + nudge * std::sin(2.4 * site)};
  }
  constexpr double pair_visits = 2e7;
  const int rounds = std::clamp(static_cast<int>(pair_visits / sites / sites), 1, 300);
  for (int round = 0; round < rounds; ++round) {
    for (int site = 0; site < sites; ++site)
      places[site] = wished_place(instance, places, site, 0.02 * width);
  }
  return places;
}

}  // namespace milkrun
