#include "milkrun/simulate.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "model/normal.hpp"
#include "policy/steady.hpp"

namespace milkrun {
namespace {

Simulation run_plan(const InstanceData& data, const Plan& plan, const SimulateOptions& options) {
  const Instance instance(data);
  return simulate(instance, evaluate(instance, plan), options);
}

TEST(Simulate, WithoutChanceItGivesTheExactCosts) {
  InstanceData data = fixtures::steady();
  data.producer.capacity = 1500;
  data.customers[0].demand = Distribution::normal(100.1, 0);
  data.producer.supply = Distribution::normal(100.1, 0);
  const Simulation run = run_plan(data, {{{{0}, {0, 3}}}}, {.cycles = 100});
  EXPECT_EQ(run.cycles, 100);
  EXPECT_NEAR(run.transport.mean, 2 * (100 + 20 * 8), 1e-9);
  EXPECT_NEAR(run.holding.mean, 0.2 * 100.1 * (3 * 3 + 4 * 4) / 2, 1e-9);
  EXPECT_NEAR(run.purchasing.mean, 0, 1e-6);
  EXPECT_EQ(run.customers[0].service_level.mean, 1);
}

TEST(Simulate, TheSeedAloneFixesTheResult) {
  const auto total = [](std::uint64_t seed, int threads) {
    return run_plan(fixtures::toy(), fixtures::toy_plan(), {.cycles = 1000, .seed = seed, .threads = threads})
        .total.mean;
  };
  EXPECT_EQ(total(5, 1), total(5, 2));
  EXPECT_NE(total(5, 1), total(6, 1));
}

TEST(Simulate, PhysicalSupplyIsNeverNegative) {
  InstanceData data = fixtures::steady();
  data.producer.supply = Distribution::normal(100, 100);
  const Simulation run = run_plan(data, fixtures::daily_plan(), {.cycles = 50'000});
  EXPECT_NEAR(run.sold.mean - run.bought.mean, 7 * (expected_positive_part(100, 100) - 100), 4);
}

TEST(Simulate, PhysicalOrdersAreNeverNegative) {
  // The level for one day lies below the safety stock of the six before it, so the tank often stays fuller.
  InstanceData data = fixtures::steady();
  data.customers[0].demand = Distribution::gamma(100, 80);
  const Plan plan{{{{0}, {0, 6}}}};
  const Simulation physical = run_plan(data, plan, {.cycles = 50'000});
  const Simulation idealised = run_plan(data, plan, {.cycles = 50'000, .idealised = true});
  EXPECT_NEAR(idealised.customers[0].service_level.mean, 0.95, 0.003);
  EXPECT_GT(physical.customers[0].service_level.mean, 0.96);
}

TEST(Simulate, IntervalsCoverTheTruthNineteenTimesInTwenty) {
  const Instance instance(fixtures::toy());
  const Evaluation model = evaluate(instance, fixtures::toy_plan());
  int covered = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const Estimate total =
        simulate(instance, model, {.cycles = 1000, .seed = seed, .threads = 1, .idealised = true}).total;
    covered += std::abs(total.mean - model.cost.total()) <= *total.margin ? 1 : 0;
  }
  EXPECT_THAT(covered, testing::AllOf(testing::Ge(180), testing::Le(198)));
}

TEST(Simulate, OneCycleHasNoInterval) {
  EXPECT_FALSE(run_plan(fixtures::toy(), fixtures::toy_plan(), {.cycles = 1}).total.margin);
  EXPECT_THROW(run_plan(fixtures::toy(), fixtures::toy_plan(), {.cycles = 0}), InputError);
}

TEST(Simulate, AnInterruptedRunReportsWhatItHas) {
  const Simulation run = run_plan(fixtures::toy(), fixtures::toy_plan(),
                                  {.cycles = 1'000'000'000, .monitor = {.should_stop = [] { return true; }}});
  EXPECT_TRUE(run.interrupted);
  EXPECT_THAT(run.cycles, testing::AllOf(testing::Gt(0), testing::Lt(1e6)));
  EXPECT_NEAR(run.total.mean, 4580, 150);
}

TEST(Simulate, ACustomerOnNoRouteIsNeverServed) {
  const Simulation run = run_plan(fixtures::toy(), {{{{0, 1}, {0, 3, 5}}}}, {.cycles = 100});
  EXPECT_EQ(run.customers[2].service_level.mean, 0);
  EXPECT_EQ(run.customers[2].fill_rate.mean, 0);
}

TEST(Simulate, AStoreThatOnlyDrainsIsWarnedOf) {
  InstanceData data = fixtures::steady();
  data.producer = {.location = Location{0, 0}, .supply = Distribution::normal(50, 0), .capacity = 1e8};
  data.stock_step.reset();
  EXPECT_THAT(run_plan(data, fixtures::daily_plan(), {.cycles = 100}).warnings,
              testing::ElementsAre(testing::HasSubstr("stock fell by 350 per cycle")));
}

TEST(Simulate, RefusesTheEvaluationOfAnotherInstance) {
  EXPECT_THROW(
      simulate(Instance(fixtures::steady()), evaluate(Instance(fixtures::toy()), fixtures::toy_plan())),
      InputError);
}

}  // namespace
}  // namespace milkrun
