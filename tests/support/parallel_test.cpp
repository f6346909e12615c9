#include "support/parallel.hpp"

#include <gmock/gmock.h>

#include <stdexcept>
#include <vector>

namespace milkrun {

TEST(Parallel, NestedLoopsVisitEachIndexOnce) {
  std::vector<int> visits(100);
  parallel_for(10, 0,
               [&](int outer) { parallel_for(10, 0, [&](int inner) { ++visits[10 * outer + inner]; }); });
  EXPECT_THAT(visits, testing::Each(1));
}

TEST(Parallel, TheEarliestErrorReachesTheCaller) {
  const auto fail_from_three = [](int index) {
    if (index >= 3) throw std::runtime_error(std::to_string(index));
  };
  EXPECT_THAT([&] { parallel_for(20, 0, fail_from_three); }, testing::ThrowsMessage<std::runtime_error>("3"));
}

}  // namespace milkrun
