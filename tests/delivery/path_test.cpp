#include "delivery/path.hpp"

#include <gtest/gtest.h>

#include "fixtures/clock.hpp"
#include "fixtures/features.hpp"
#include "fixtures/random_case.hpp"

namespace milkrun {
namespace {

const std::vector<int> all_seven{0, 1, 2, 3, 4, 5, 6};

/// By turns with windows, with times from a matrix, and with both.
Instance timed_case(int seed) {
  InstanceData data = fixtures::random_case(seed, 7, 1);
  Random random(seed);
  if (seed % 3 > 0) fixtures::add_roads(data, random);
  for (std::vector<double>& row : data.distances) std::ranges::replace(row, no_road, 9);
  if (seed % 3 < 2) fixtures::add_windows(data, random);
  return Instance(data);
}

/// Returns whether the tour is on time.
bool expect_as_driven(const Instance& instance, const std::vector<int>& stops, const Segment& segment) {
  const std::optional<double> minutes = fixtures::least_minutes(instance, stops);
  EXPECT_NEAR(segment.distance, fixtures::distance_along(instance, stops), 1e-9);
  EXPECT_EQ(segment.on_time(), minutes.has_value());
  EXPECT_NEAR(segment.duration, minutes.value_or(segment.duration), 1e-6);
  return minutes.has_value();
}

std::vector<int> with_stop_at(std::vector<int> stops, int position, int stop) {
  stops.insert(stops.begin() + position, stop);
  return stops;
}

}  // namespace

TEST(Path, TellsWhatTheClockDoesAfterAnyChange) {
  std::array<int, 2> by_outcome{};
  for (int seed = 0; seed < 60; ++seed) {
    const Instance instance = timed_case(seed);
    const Roads roads(instance, all_seven);
    Path path(roads);
    Random random(seed);
    for (int step = 0; step < 40; ++step) {
      std::vector<int> stops = path.stops();
      const int stop = random.below(7);
      const int position = path.position_of(stop);
      if (position < path.size()) {
        const int count = 1 + random.below(path.size() - position);
        stops.erase(stops.begin() + position, stops.begin() + position + count);
        expect_as_driven(instance, stops, path.without(position, count));
        path.erase(position, count);
      } else {
        const Opening opening = path.opening_at(random.below(path.size() + 1), stop);
        stops = with_stop_at(stops, opening.position, stop);
        expect_as_driven(instance, stops, path.with(stop, opening));
        path.insert(opening.position, stop);
      }
      ASSERT_EQ(path.stops(), stops);
      ++by_outcome[expect_as_driven(instance, stops, path.whole()) ? 1 : 0];
    }
  }
  EXPECT_GT(std::ranges::min(by_outcome), 300);
}

TEST(Path, FindsTheShortestOpeningThatIsInTime) {
  constexpr double most_minutes = 45;
  int longer_than_need_be = 0;
  for (int seed = 0; seed < 300; ++seed) {
    const Instance instance = timed_case(seed);
    const Roads roads(instance, all_seven);
    Path path(roads);
    for (const int stop : all_seven) {
      double shortest = no_limit;
      double in_time = no_limit;
      for (int position = 0; position <= path.size(); ++position) {
        const std::vector<int> stops = with_stop_at(path.stops(), position, stop);
        const double distance = fixtures::distance_along(instance, stops);
        shortest = std::min(shortest, distance);
        if (fixtures::least_minutes(instance, stops).value_or(no_limit) <= most_minutes)
          in_time = std::min(in_time, distance);
      }
      const Opening opening = path.shortest_opening_within(stop, most_minutes);
      ASSERT_EQ(opening.detour == no_limit, in_time == no_limit);
      if (in_time == no_limit) continue;
      path.insert(opening.position, stop);
      EXPECT_NEAR(path.whole().distance, in_time, 1e-9);
      longer_than_need_be += in_time > shortest + 1e-9 ? 1 : 0;
    }
  }
  EXPECT_GT(longer_than_need_be, 100);
}

}  // namespace milkrun
