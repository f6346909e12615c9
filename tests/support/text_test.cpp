#include "support/text.hpp"

#include <gtest/gtest.h>

namespace milkrun {

TEST(Text, NumbersKeepFourDigitsAndWholeNumbersInFull) {
  EXPECT_EQ(readable(1234567.8), "1234568");
  EXPECT_EQ(readable(12.3456), "12.35");
  EXPECT_EQ(readable(-0.00123456), "-0.001235");
  EXPECT_EQ(readable(100), "100");
}

TEST(Text, ASizeThatMustBeEnoughIsRoundedUp) {
  EXPECT_EQ(readable_at_least(132.801), "132.9");
  EXPECT_EQ(readable_at_least(132.8), "132.8");
}

TEST(Text, ListsReadAsProse) {
  EXPECT_EQ(listed({"a"}), "a");
  EXPECT_EQ(listed({"a", "b", "c"}, "or"), "a, b or c");
}

TEST(Text, OnlyCloseWordsAreSuggested) {
  const std::vector<std::string> keys{"capacity", "customers", "costs"};
  EXPECT_EQ(nearest_match("Capcaity", keys), "capacity");
  EXPECT_EQ(nearest_match("cost", keys), "costs");
  EXPECT_EQ(nearest_match("weather", keys), std::nullopt);
}

}  // namespace milkrun
