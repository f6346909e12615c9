#include "study/axis_text.hpp"

#include <gmock/gmock.h>

namespace milkrun {
namespace {

using testing::ElementsAre;

TEST(AxisText, MixesNumbersAndRanges) {
  const SweepAxis axis = parse_axis("producer.capacity=0, 500:1500:500,4e3", false);
  EXPECT_EQ(axis.input, "producer.capacity");
  EXPECT_THAT(axis.values, ElementsAre(0, 500, 1000, 1500, 4000));
}

TEST(AxisText, ARangeGivesTheNumbersThatOneWouldType) {
  EXPECT_THAT(parse_axis("x=-0.3:0.3:0.1", true).values, ElementsAre(-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3));
  EXPECT_THAT(parse_axis("x=0.9:1.1:0.01", true).values, testing::SizeIs(21));
  EXPECT_THAT(parse_axis("x=1:0:-0.4", true).values, ElementsAre(1, 0.6, 0.2));
}

TEST(AxisText, RefusesWhatIsNotAListOrARange) {
  for (const char* text :
       {"x", "x=", "x=1,,2", "x=1kg", "x=nan", "x=1:2", "x=1:2:0", "x=1:1:0", "x=2:1:1", "x=0:1:1e-9"}) {
    EXPECT_THROW(parse_axis(text, false), InputError) << text;
  }
}

}  // namespace
}  // namespace milkrun
