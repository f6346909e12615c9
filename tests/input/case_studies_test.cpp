#include <gtest/gtest.h>

#include <cmath>
#include <utility>

#include "milkrun/evaluate.hpp"
#include "milkrun/files.hpp"

namespace milkrun {
namespace {

/// The mean and deviation of each delivery of each route, as the paper prints them.
using LoadTable = std::vector<std::vector<std::pair<long, long>>>;

std::vector<std::pair<long, long>> daily(long mean, long sd) { return {7, {mean, sd}}; }

Evaluation papers_plan(const std::string& name, VehicleTest test = VehicleTest::per_delivery) {
  InstanceData data = read_instance("examples/" + name + ".json").data();
  data.service.vehicle_test = test;
  const Instance instance(data);
  return evaluate(instance, read_plan("examples/" + name + ".plan.json", instance));
}

LoadTable load_table(const std::string& name) {
  LoadTable table;
  for (const RouteEvaluation& route : papers_plan(name).routes) {
    table.emplace_back();
    for (const Delivery& run : route.deliveries)
      table.back().emplace_back(std::lround(run.load_mean), std::lround(run.load_sd));
  }
  return table;
}

}  // namespace

TEST(CaseStudies, EmmenHasThePapersLoads) {
  const LoadTable published{
      daily(295, 35), {{184, 37}, {271, 32}}, {{160, 27}, {254, 27}, {146, 33}}, {{251, 29}, {169, 34}}};
  EXPECT_EQ(load_table("emmen"), published);
}

TEST(CaseStudies, Eemshaven1HasThePapersLoads) {
  const LoadTable published{{{600, 73}, {600, 73}, {239, 73}, {661, 52}},
                            {{323, 65}, {350, 53}, {552, 53}},
                            daily(570, 72),
                            daily(600, 72),
                            daily(550, 65)};
  EXPECT_EQ(load_table("eemshaven-1"), published);
}

TEST(CaseStudies, Eemshaven2HasThePapersLoads) {
  const LoadTable published{{{600, 60}, {931, 60}, {569, 73}},
                            {{931, 60}, {569, 73}, {600, 60}},
                            daily(1000, 77),
                            daily(900, 85),
                            daily(850, 79),
                            {{840, 69}, {363, 69}, {897, 49}, {840, 69}},
                            daily(900, 73)};
  EXPECT_EQ(load_table("eemshaven-2"), published);
}

TEST(CaseStudies, ThePapersEemshaven1PlanPassesOnlyThePapersVehicleTest) {
  const std::vector<Violation> violations = papers_plan("eemshaven-1").violations;
  ASSERT_EQ(violations.size(), 1);
  EXPECT_EQ(violations[0].constraint, Constraint::vehicle_capacity);
  EXPECT_EQ(violations[0].period, 6);
  EXPECT_TRUE(papers_plan("eemshaven-1", VehicleTest::paper).feasible());
}

}  // namespace milkrun
