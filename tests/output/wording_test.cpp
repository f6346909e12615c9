#include "output/wording.hpp"

#include <gmock/gmock.h>

#include "fixtures/toy.hpp"

namespace milkrun {
namespace {

TEST(Wording, FiguresShareTheDecimalsOfTheLargest) {
  EXPECT_EQ(figure(72.25, 1020), "72");
  EXPECT_EQ(figure(0.07225, 1.02), "0.072");
  EXPECT_EQ(figure(-0.2, 1020), "0");
}

TEST(Wording, StatesEachFormOfTheBuyingRule) {
  InstanceData data = fixtures::toy();
  data.units.quantity = "kg";
  BuyingRule rule{.reorder_below = 340, .order_up_to = 795, .sell_above = 1500};
  EXPECT_EQ(buying_rule_text(data, rule), "below 340 kg, buy up to 795 kg");
  rule = {.sell_above = 900};
  EXPECT_EQ(buying_rule_text(data, rule), "if short, buy only what is missing; sell what exceeds 900 kg");
  rule = {
      .order_up_to = 500, .sell_above = 1500, .simple = false, .trades = {{50, 90, 500}, {700, 700, 600}}};
  EXPECT_EQ(buying_rule_text(data, rule),
            "if short, buy up to 500 kg; from 50 to 90 kg, buy up to 500 kg; at 700 kg, sell down to 600 kg");
}

TEST(Wording, ClaimsOptimalityOnlyWhereItIsProven) {
  for (const Outcome outcome : {Outcome::finished, Outcome::time_limit, Outcome::interrupted}) {
    EXPECT_THAT(outcome_text({.outcome = outcome}), testing::HasSubstr("not proven optimal"));
  }
  EXPECT_THAT(outcome_text({.outcome = Outcome::optimal}), testing::HasSubstr("is optimal"));
}

TEST(Wording, GivesTheSavingAndTheBoundOnlyWhereKnown) {
  const InstanceData data = fixtures::toy();
  Solution solution{.evaluation = {.cost = {.transport = 1020, .purchasing = 480}}};
  EXPECT_FALSE(saving_text(data, solution));
  EXPECT_FALSE(bound_text(data, solution));
  solution.routes_first = Cost{.transport = 1000, .purchasing = 1000};
  solution.tactical_bound = 1000;
  EXPECT_THAT(*saving_text(data, solution), testing::HasSubstr("saves 500 (25.0%)"));
  EXPECT_THAT(*bound_text(data, solution), testing::HasSubstr("spends 1020, or 2.00% more"));
}

}  // namespace
}  // namespace milkrun
