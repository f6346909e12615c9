#include "support/deadline.hpp"

#include <gtest/gtest.h>

namespace milkrun {

TEST(Deadline, APartNeverOutlastsTheWhole) {
  EXPECT_TRUE(Deadline(0.0).part(1000).reached());
  EXPECT_FALSE(Deadline().part(1000).reached());
  EXPECT_FALSE(Deadline().part(Deadline().remaining()).limited());
}

TEST(Deadline, OpenEndedWorkHasNoLimitToFillButStillStops) {
  const Deadline capped = Deadline().at_most(0);
  EXPECT_FALSE(capped.limited());
  EXPECT_TRUE(capped.reached());
}

TEST(Deadline, NoPartOfAnEndlessOneIsLimitedByAccident) {
  const Deadline endless;
  EXPECT_FALSE(endless.share(0).limited());
  EXPECT_FALSE(endless.leaving(endless.remaining()).limited());
  EXPECT_THROW((void)endless.part(0 * endless.remaining()), std::logic_error);
}

TEST(Deadline, PartsShareTheMonitor) {
  bool stop = false;
  const Deadline part = Deadline({}, {.should_stop = [&] { return stop; }}).part(1000);
  EXPECT_FALSE(part.interrupted());
  stop = true;
  EXPECT_TRUE(part.interrupted());
}

}  // namespace milkrun
