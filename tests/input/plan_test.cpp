#include "fixtures/toy.hpp"
#include "input/helpers.hpp"

namespace milkrun::input {
namespace {

std::string plan_refusal(const std::string& route, InstanceData data = fixtures::toy()) {
  return refusal_of([&] { parse_plan(R"({"routes": [)" + route + "]}", Instance(data)); });
}

TEST(PlanFile, ReadsThePapersPlan) {
  EXPECT_EQ(read_plan("examples/toy.plan.json", Instance(fixtures::toy())), fixtures::toy_plan());
}

TEST(PlanFile, IgnoresDerivedFieldsAndLeavesCoverageToEvaluation) {
  const Plan plan =
      parse_plan(R"({"cost": {}, "routes": [{"stops": ["c2", "C2"], "periods": [5, "Mon"], "length": 3}]})",
                 Instance(fixtures::toy()));
  EXPECT_EQ(plan, (Plan{{{{1, 1}, {0, 4}}}}));
}

TEST(PlanFile, NamesTyposAndImpossiblePeriods) {
  EXPECT_THAT(plan_refusal(R"({"stops": ["c1x"], "periods": [1]})"),
              HasSubstr("stops[0]: \"c1x\" is not a customer (did you mean \"c1\"?)"));
  EXPECT_THAT(plan_refusal(R"({"stop": ["c1"], "periods": [1]})"), HasSubstr("did you mean \"stops\""));
  EXPECT_THAT(plan_refusal(R"({"stops": ["plant"], "periods": [1]})"), HasSubstr("is the producer"));
  EXPECT_THAT(plan_refusal(R"({"stops": ["c1"], "periods": [0]})"), HasSubstr("run from 1 to 7"));
  EXPECT_THAT(plan_refusal(R"({"stops": ["c1"], "periods": [2, 2]})"), HasSubstr("twice"));
}

TEST(PlanFile, NeedsAVehicleOnlyWithSeveralTypes) {
  InstanceData data = fixtures::toy();
  data.vehicles.push_back({"van", 100, 1, 2});
  EXPECT_THAT(plan_refusal(R"({"stops": ["c1"], "periods": [1]})", data),
              HasSubstr("routes[0].vehicle: is missing"));
  EXPECT_EQ(parse_plan(R"({"routes": [{"stops": ["c1"], "periods": [1], "vehicle": "van"}]})", Instance(data))
                .routes[0]
                .vehicle,
            1);
}

}  // namespace
}  // namespace milkrun::input
