#include "routing/fleet.hpp"

#include <gtest/gtest.h>

#include <array>

namespace milkrun::routing {

TEST(Fleet, CountsTheExcessOfEachShiftByItself) {
  Fleet fleet({1, 1, 2}, 3);
  const Duty first_two{0, 2, 0b011};
  const Duty last_two{0, 2, 0b110};
  fleet.take(first_two);
  EXPECT_EQ(fleet.excess(), 0);
  EXPECT_EQ(fleet.busy(0, {}), 0b011);
  EXPECT_EQ(fleet.busy(0, first_two), 0);
  fleet.take(last_two);
  EXPECT_EQ(fleet.excess(), 1);
  EXPECT_EQ(fleet.clashes(last_two), 1);
  EXPECT_EQ(fleet.excess_change(last_two, {0, 1, 0b100}), -1);
  fleet.give_back(first_two);
  EXPECT_EQ(fleet.spare(), (std::vector{1, 0, 1}));
}

TEST(Fleet, KeepsTheUnevenTripsOfALargeCustomer) {
  Fleet fleet({5, 5, 5}, 3);
  fleet.take({0, 6, 0b101, Duty::unevenness(std::array{4, 2})});
  EXPECT_EQ(fleet.spare(), (std::vector{1, 5, 3}));
}

}  // namespace milkrun::routing
