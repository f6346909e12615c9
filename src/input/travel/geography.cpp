#include "input/travel/geography.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "input/text/words.hpp"
#include "input/travel/units.hpp"
#include "model/geometry.hpp"
#include "model/limits.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

/// The lower of the two middle values where their number is even.
double median(std::vector<double> values) {
  if (values.empty()) return 0;
  const auto middle = values.begin() + (std::ssize(values) - 1) / 2;
  std::ranges::nth_element(values, middle);
  return *middle;
}

class Geography {
 public:
  explicit Geography(const InstanceData& data)
      : data_(data), site_count_(static_cast<int>(data.customers.size()) + 1) {
    for (int site = 0; site < site_count_; ++site) {
      const std::optional<Location>& at = site_location(data, site);
      if (!at || !(std::abs(at->x) <= limits::magnitude && std::abs(at->y) <= limits::magnitude)) continue;
      if (!data.geographic || (std::abs(at->y) <= 90 && std::abs(at->x) <= 180)) located_.push_back(site);
    }
    // A sample keeps the comparisons linear in the number of sites.
    constexpr std::size_t sample_size = 100;
    for (std::size_t index = 0; index < located_.size(); index += 1 + located_.size() / sample_size)
      sample_.push_back(located_[index]);
  }

  std::vector<Problem> run() {
    if (located_.size() > 1) {
      find_strays();
      if (!data_.geographic && data_.distances.empty()) find_degrees_as_plane();
      if (is_square(data_.distances)) compare_matrix();
    }
    if (data_.geographic && is_square(data_.durations)) compare_durations();
    find_unreachable();
    return std::move(doubts_);
  }

 private:
  struct Leg {
    int from;
    int to;
    double road;
    double straight;
  };

  [[nodiscard]] Location at(int site) const { return site_location(data_, site).value_or(Location{}); }
  [[nodiscard]] double apart(Location one, Location other) const {
    return straight_distance(one, other, data_.geographic);
  }
  [[nodiscard]] std::string name(int site) const { return in_quotes(site_id(data_, site)); }
  [[nodiscard]] bool is_square(const Matrix& matrix) const {
    return std::ssize(matrix) == site_count_ &&
           std::ranges::all_of(matrix, [&](const auto& row) { return std::ssize(row) == site_count_; });
  }
  void doubt(int site, const std::string& message) {
    doubts_.push_back(
        {"", site == 0 ? "producer" : fmt::format("customers[{}]", site - 1), name(site) + " " + message});
  }

  [[nodiscard]] double usual_distance_from(Location centre, const std::vector<int>& sites) const {
    std::vector<double> distances;
    distances.reserve(sites.size());
    for (const int site : sites) distances.push_back(apart(centre, at(site)));
    return median(std::move(distances));
  }

  /// The slip that would put a stray site back among the rest, if one does.
  [[nodiscard]] std::string explain(Location stray, Location centre, double usual) const {
    const auto fits = [&](double lon, double lat) {
      return std::abs(lat) <= 90 &&
             apart({lon, lat}, centre) < std::min(apart(stray, centre) / 4, std::max(6 * usual, 300.0));
    };
    if (fits(stray.y, stray.x)) return "its lat and lon look swapped";
    if (fits(-stray.x, stray.y)) return "its lon may have the wrong sign (west is negative)";
    if (fits(stray.x, -stray.y)) return "its lat may have the wrong sign (south is negative)";
    return "";
  }

  void find_strays() {
    const auto remoteness = [&](int site) {
      double sum = 0;
      for (const int other : sample_) sum += apart(at(site), at(other));
      return sum;
    };
    const Location centre = at(*std::ranges::min_element(sample_, {}, remoteness));
    const double usual = usual_distance_from(centre, located_);
    std::vector<std::pair<double, int>> far;
    for (const int site : located_) {
      const double distance = apart(centre, at(site));
      const bool remote =
          data_.geographic ? distance > std::max(4 * usual, 150.0) : usual > 0 && located_.size() > 4;
      const std::string slip = data_.geographic && remote ? explain(at(site), centre, usual) : "";
      if (!slip.empty()) {
        doubt(site, fmt::format("is {} km from the other sites, and {}; check its coordinates, or theirs",
                                readable(distance), slip));
      } else if (remote && located_.size() > 2 &&
                 distance > (data_.geographic ? std::max(10 * usual, 300.0) : 50 * usual)) {
        far.emplace_back(distance, site);
      }
    }
    if (far.empty()) return;
    std::ranges::sort(far, std::greater<>());
    std::vector<std::string> others;
    for (std::size_t index = 1; index < far.size(); ++index) others.push_back(name(far[index].second));
    doubt(
        far.front().second,
        fmt::format(
            "is far from the rest: {}{} from their middle, where half lie within {}{}; check the coordinates",
            readable(far.front().first), data_.geographic ? " km" : "", readable(usual),
            others.empty() ? "" : "; far too: " + some_of(others, 20)));
  }

  void find_degrees_as_plane() {
    const Location first = at(located_.front());
    const auto like_degrees = [&](int site) {
      const Location point = at(site);
      return std::abs(point.x) <= 180 && std::abs(point.y) <= 180 &&
             apart(point, first) < apart(first, {0, 0}) / 8 &&
             (point.x != std::floor(point.x) || point.y != std::floor(point.y));
    };
    if (!std::ranges::all_of(located_, like_degrees)) return;
    doubt(located_.front(),
          "and the other sites have an x and y that look like degrees; if they are, call them lon and lat to "
          "get distances in km");
  }

  [[nodiscard]] std::vector<Leg> sampled_legs() const {
    std::vector<Leg> legs;
    for (const int from : located_) {
      for (const int to : sample_) {
        const Leg leg{from, to, data_.distances[from][to], apart(at(from), at(to))};
        if (leg.straight > 0 && leg.road >= 0 && leg.road != no_road) legs.push_back(leg);
      }
    }
    return legs;
  }

  void compare_scale(double ratio) {
    const TravelUnit* unit = find_unit(data_.units.distance, Measure::distance);
    const double in_km = unit == nullptr ? ratio : ratio * unit->size / 1000;
    if (!data_.geographic || (in_km > 0.9 && in_km < 4)) return;
    const std::string_view guess =
        in_km > 500 ? " (metres?)" : (in_km > 0.55 && in_km < 1 ? " (miles?)" : "");
    doubts_.push_back(
        {"", "distances",
         fmt::format(
             R"(the matrix disagrees with the coordinates: it is typically {} times the great-circle km{}; check its unit, and set "unit" or units.distance)",
             readable(ratio), guess)});
  }

  void compare_matrix() {
    const std::vector<Leg> legs = sampled_legs();
    if (legs.empty()) return;
    std::vector<double> ratios;
    std::vector<double> roads;
    for (const Leg& leg : legs) {
      ratios.push_back(leg.road / leg.straight);
      roads.push_back(leg.road);
    }
    const double ratio = median(std::move(ratios));
    const double slack = median(std::move(roads)) / 4;  // Short legs have large detours.
    compare_scale(ratio);
    const auto error = [&](const Leg& leg) {
      return std::abs(std::log((leg.road + slack) / (ratio * leg.straight + slack)));
    };
    std::vector<int> balance(site_count_);  // A site is suspect if over a quarter of its legs are off.
    for (const Leg& leg : legs) balance[leg.from] += error(leg) > std::log(1.8) ? 3 : -1;
    std::vector<std::string> suspects;
    for (const int site : located_) {
      if (balance[site] > 0) suspects.push_back(name(site));
    }
    const Leg& worst = *std::ranges::max_element(legs, {}, error);
    if (suspects.empty() && !(error(worst) > std::log(4.0))) return;
    doubts_.push_back({"", "distances",
                       fmt::format("the matrix disagrees with the coordinates{}: from {} to {} it has {}, "
                                   "where the straight line is {}; "
                                   "check that its order is the producer and then each customer",
                                   suspects.empty() ? "" : " of " + some_of(suspects), name(worst.from),
                                   name(worst.to), readable(worst.road), readable(worst.straight))});
  }

  void compare_durations() {
    std::vector<double> speeds;
    for (const int from : sample_) {
      for (const int to : sample_) {
        const double minutes = data_.durations[from][to];
        const double km = apart(at(from), at(to));
        if (km > 0 && minutes > 0 && minutes != no_road) speeds.push_back(60 * km / minutes);
      }
    }
    // Hours or seconds in place of minutes are off by a factor of 60.
    if (const double speed = median(speeds); !speeds.empty() && (speed < 3 || speed > 200)) {
      doubts_.push_back(
          {"", "durations",
           fmt::format(
               R"(read as minutes, the durations mean about {} km an hour in a straight line; check their unit, and set "unit")",
               readable(speed))});
    }
  }

  /// The sites that some chain of roads leads to from the producer, or from which one leads to it.
  [[nodiscard]] std::vector<bool> connected(const std::vector<const Matrix*>& matrices, bool outward) const {
    std::vector<bool> reached(site_count_);
    reached[0] = true;
    for (std::vector<int> open{0}; !open.empty();) {
      const int site = open.back();
      open.pop_back();
      for (int other = 0; other < site_count_; ++other) {
        const auto has_road = [&](const Matrix* matrix) {
          return (outward ? (*matrix)[site][other] : (*matrix)[other][site]) != no_road;
        };
        if (reached[other] || !std::ranges::all_of(matrices, has_road)) continue;
        reached[other] = true;
        open.push_back(other);
      }
    }
    return reached;
  }

  void find_unreachable() {
    std::vector<const Matrix*> matrices{&data_.distances, &data_.durations};
    std::erase_if(matrices, [&](const Matrix* matrix) { return !is_square(*matrix); });
    if (matrices.empty()) return;
    const std::vector<bool> there = connected(matrices, true);
    const std::vector<bool> back = connected(matrices, false);
    for (int site = 1; site < site_count_; ++site) {
      if (there[site] && back[site]) continue;
      doubt(site,
            fmt::format("cannot be reached: no road leads {}; move it nearer to a road, or mend the matrix",
                        there[site] ? "back from it to the producer" : "to it from the producer"));
    }
  }

  const InstanceData& data_;
  int site_count_;
  std::vector<int> located_;
  std::vector<int> sample_;
  std::vector<Problem> doubts_;
};

}  // namespace

std::vector<Problem> doubt_geography(const InstanceData& data) { return Geography(data).run(); }

}  // namespace milkrun::input
