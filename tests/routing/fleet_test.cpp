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

TEST(Fleet, SharesAddUpToWhatIsLeft) {
  const std::vector<int> left{5, -3, 0, 1, 1, 1, -1, 8};
  for (const int count : {1, 2, 3}) {
    std::vector<int> sums(left.size());
    for (int index = 0; index < count; ++index) {
      const Fleet share = Fleet(left, 4).share(index, count);
      for (std::size_t cell = 0; cell < left.size(); ++cell) {
        sums[cell] += share.spare()[cell];
        EXPECT_LT(std::abs(count * share.spare()[cell] - left[cell]), count);
      }
    }
    EXPECT_EQ(sums, left);
  }
}

}  // namespace milkrun::routing
