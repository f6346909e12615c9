#include "milkrun/sweep.hpp"

#include <gmock/gmock.h>

#include <atomic>

#include "fixtures/toy.hpp"

namespace milkrun {
namespace {

using testing::HasSubstr;

Sweep sweep_toy_plan(SweepOptions options) {
  options.plan = fixtures::toy_plan();
  return sweep(Instance(fixtures::toy()), options);
}

std::string refusal_of(const SweepOptions& options) {
  try {
    sweep_toy_plan(options);
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

TEST(Sweep, PricesEveryCombinationWithTheLastAxisFastest) {
  const Sweep result =
      sweep_toy_plan({.axes = {{"vehicles.fixed_cost", {100, 0}}, {"costs.holding", {1, 2}, true}}});
  ASSERT_EQ(result.points.size(), 4U);
  EXPECT_THAT(result.points[1].values, testing::ElementsAre(100, 2));
  // The paper's figures for this plan. Transport and holding are linear in the two inputs.
  const Cost base = result.points[0].figures->cost;
  EXPECT_NEAR(base.transport, 1020 + 880, 1e-9);
  EXPECT_NEAR(base.purchasing, 782, 2);
  const Cost both = result.points[3].figures->cost;
  EXPECT_NEAR(both.transport, 1020 + 880 - 7 * 100, 1e-9);
  EXPECT_NEAR(both.holding, 2 * (863 + 885), 2);
  EXPECT_FALSE(result.method);
}

TEST(Sweep, InfeasibleAndInvalidPointsAreRows) {
  const SweepOptions options{.axes = {{"customers.capacity", {-1, 100, 1200}}}};
  const Sweep fixed = sweep_toy_plan(options);
  const Sweep solved = sweep(Instance(fixtures::toy()), options);
  for (const Sweep& result : {fixed, solved}) {
    EXPECT_EQ(result.points[0].status, PointStatus::invalid);
    EXPECT_THAT(result.points[0].message, HasSubstr("customers[0].capacity"));
    EXPECT_EQ(result.points[1].status, PointStatus::infeasible);
    EXPECT_THAT(result.points[1].message, HasSubstr("c1"));
    EXPECT_EQ(result.points[2].status, PointStatus::feasible);
  }
  EXPECT_TRUE(fixed.points[1].figures);
  EXPECT_FALSE(solved.points[1].figures);
  EXPECT_LE(solved.points[2].figures->cost.total(), fixed.points[2].figures->cost.total() + 1e-6);
}

TEST(Sweep, APointEqualsTheSolveOfTheEditedInstanceWhateverTheThreads) {
  InstanceData edited = fixtures::toy();
  edited.producer.supply = Distribution::normal(425, 60);
  const Evaluation expected = solve(Instance(edited), {.seed = 5, .bound = false}).evaluation;
  for (const int threads : {1, 2}) {
    const Sweep result =
        sweep(Instance(fixtures::toy()),
              {.axes = {{"producer.supply", {1, 0.5}, true}}, .seed = 5, .threads = threads});
    EXPECT_EQ(result.points[1].figures->plan, expected.plan);
    EXPECT_EQ(result.points[1].figures->cost.total(), expected.cost.total());
  }
}

TEST(Sweep, ResumesWithOnlyThePointsThatWereLeft) {
  SweepOptions options{
      .axes = {{"producer.capacity", {500, 1000, 1500, 2000}}}, .threads = 1, .storage_cost = 1};
  std::atomic<int> computed = 0;
  options.on_point = [&](const SweepPoint&) { ++computed; };
  options.monitor.should_stop = [&] { return computed >= 3; };
  const Sweep stopped = sweep_toy_plan(options);
  EXPECT_EQ(stopped.points.size(), 3U);
  EXPECT_EQ(stopped.unfinished, 1);
  EXPECT_THAT(stopped.best_sizes, testing::IsEmpty());

  options.monitor = {};
  options.finished = stopped.points;
  const Sweep resumed = sweep_toy_plan(options);
  EXPECT_EQ(computed, 4);
  EXPECT_EQ(resumed.resumed, 3);
  EXPECT_EQ(resumed.points.size(), 4U);
}

TEST(Sweep, NamesTheBestSizeForEachSettingOfTheOtherInputs) {
  const std::vector<double> sizes = {0, 500, 1000, 1500, 2000, 3000};
  const Sweep result = sweep_toy_plan(
      {.axes = {{"producer.capacity", sizes}, {"producer.supply.sd", {0, 300}}}, .storage_cost = 1});
  ASSERT_EQ(result.best_sizes.size(), 2U);
  for (const BestSize& best : result.best_sizes) {
    const SweepPoint& chosen = result.points[best.point];
    for (const double size : sizes) {
      InstanceData data = fixtures::toy();
      data.producer.capacity = size;
      data.producer.supply = Distribution::normal(850, chosen.values[1]);
      EXPECT_LE(*result.total_with_storage(chosen),
                evaluate(Instance(data), fixtures::toy_plan()).cost.total() + size + 1e-6);
    }
  }
}

TEST(Sweep, TheBestSizeIsFeasibleAndOwnsUpToLyingAtTheEdge) {
  const Sweep tanks =
      sweep_toy_plan({.axes = {{"customers.capacity", {100, 1200, 2000}}}, .storage_cost = 1});
  EXPECT_EQ(tanks.best_sizes.at(0).point, 1);
  EXPECT_FALSE(tanks.best_sizes.at(0).at_edge);
  const Sweep free_store = sweep_toy_plan({.axes = {{"producer.capacity", {200, 400}}}, .storage_cost = 0});
  EXPECT_EQ(free_store.best_sizes.at(0).point, 1);
  EXPECT_TRUE(free_store.best_sizes.at(0).at_edge);
}

TEST(Sweep, RefusesOptionsThatMakeNoSense) {
  EXPECT_THAT(refusal_of({}), HasSubstr("needs an input"));
  EXPECT_THAT(refusal_of({.axes = {{"producer.capcity", {1}}}}), HasSubstr("did you mean producer.capacity"));
  EXPECT_THAT(refusal_of({.axes = {{"customers.c9.capacity", {1}}}}), HasSubstr("not the id of a customer"));
  EXPECT_THAT(refusal_of({.axes = {{"periods", {}}}}), HasSubstr("no values"));
  EXPECT_THAT(refusal_of({.axes = {{"periods", {7, 7}}}}), HasSubstr("7 twice"));
  EXPECT_THAT(refusal_of({.axes = {{"periods", {7}}, {"periods", {8}}}}), HasSubstr("varied twice"));
  EXPECT_THAT(refusal_of({.axes = {{"vehicles.max_distance", {2}, true}}}), HasSubstr("changes nothing"));
  EXPECT_THAT(refusal_of({.axes = {{"periods", {7}}}, .storage_cost = 1}), HasSubstr("needs sizes"));
}

}  // namespace
}  // namespace milkrun
