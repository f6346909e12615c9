#include "study/compare.hpp"

#include <gmock/gmock.h>

#include "fixtures/toy.hpp"
#include "study/generator.hpp"

namespace milkrun {
namespace {

using testing::FieldsAre;

TEST(Compare, MatchesRoutesByTheirCustomers) {
  const Plan before = {{{{0, 1}, {0}}, {{2}, {1}}, {{3, 4}, {2}}}};
  const Plan after = {{{{3}, {2}}, {{2}, {1}}, {{1, 0}, {3}}, {{4}, {2}}}};
  EXPECT_THAT(route_changes(before, after),
              testing::ElementsAre(FieldsAre(0, 2), FieldsAre(2, std::nullopt), FieldsAre(std::nullopt, 0),
                                   FieldsAre(std::nullopt, 3)));
  EXPECT_THAT(route_changes(before, before), testing::IsEmpty());
}

TEST(Compare, APlanThatBreaksAConstraintIsNeverTheCheapest) {
  Plan partial = fixtures::toy_plan();
  partial.routes.pop_back();
  const Comparison result =
      compare(Instance(fixtures::toy()), {{"partial", partial}, {"paper", fixtures::toy_plan()}}, {}, {});
  ASSERT_LT(result.contenders[0].evaluation->cost.total(), result.contenders[1].evaluation->cost.total());
  EXPECT_THAT(result.contenders[0].message, testing::HasSubstr("c3"));
  EXPECT_EQ(result.baseline, 0);
  EXPECT_EQ(result.cheapest, 1);
}

TEST(Compare, AMethodThatRefusesIsAColumn) {
  const Comparison result =
      compare(generate_instance({.customers = 60}), {}, {Method::exact, Method::direct}, {.time_limit = 0.2});
  EXPECT_FALSE(result.contenders[0].evaluation);
  EXPECT_THAT(result.contenders[0].message, testing::Not(testing::IsEmpty()));
  EXPECT_EQ(result.baseline, 1);
}

TEST(Compare, NeedsTwoSides) {
  EXPECT_THROW(compare(Instance(fixtures::toy()), {}, {Method::direct}, {}), InputError);
}

}  // namespace
}  // namespace milkrun
