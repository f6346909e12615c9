#include "mip/exact.hpp"

#include <gmock/gmock.h>

#include <atomic>

#include "cases.hpp"
#include "fixtures/brute_force.hpp"
#include "fixtures/toy.hpp"
#include "mip/exact/purchasing_floor.hpp"

namespace milkrun {
namespace {

void expect_exact_matches_brute_force(const InstanceData& data) {
  const StockTable table{Instance(data)};
  const double floor = purchasing_floor(table);
  fixtures::Optima best;
  fixtures::for_each_feasible_plan(table, [&](const Plan& plan) {
    const Cost cost = plan_cost(table, plan);
    EXPECT_LE(floor, cost.purchasing);
    best = {std::min(best.total, cost.total()), std::min(best.tactical, cost.tactical())};
  });
  try {
    const Solution solution = solve_exactly(table, {}, 2, Deadline());
    EXPECT_EQ(solution.outcome, Outcome::optimal);
    EXPECT_TRUE(solution.evaluation.feasible());
    EXPECT_NEAR(solution.evaluation.cost.total(), best.total, 1e-3);
    EXPECT_NEAR(solution.tactical_bound.value(), best.tactical, 1e-3);
  } catch (const InfeasibleError& error) {
    EXPECT_TRUE(std::isinf(best.total));
    EXPECT_TRUE(error.proven());
  }
}

TEST(Exact, MatchesBruteForceWithShortBalancedAndSurplusSupply) {
  for (std::uint64_t seed = 1; const double supply : {0.25, 0.6, 1.0, 1.5}) {
    SCOPED_TRACE(seed);
    expect_exact_matches_brute_force(fixtures::random_case(seed++, 3, 3, supply));
    expect_exact_matches_brute_force(fixtures::random_case(seed++, 2, 5, supply));
  }
}

TEST(Exact, MatchesBruteForceWithEveryFeature) {
  for (std::uint64_t seed = 201; seed <= 220; ++seed) {
    SCOPED_TRACE(seed);
    expect_exact_matches_brute_force(fixtures::featured_case(seed, 3, 3));
  }
}

TEST(Exact, AllowsForRoundingWhenNothingIsRandom) {
  InstanceData data = fixtures::random_case(5, 2, 4, 0.7);
  for (Customer& customer : data.customers) customer.demand.values[0].sd = 0;
  data.producer.supply.regimes[0].output.values[0].sd = 0;
  data.stock_step = 7;
  data.market.sell_price = -3;
  expect_exact_matches_brute_force(data);
}

TEST(Exact, ProvesThePapersExamplePlanOptimal) {
  const StockTable table{Instance(fixtures::toy())};
  const Solution solution = solve_exactly(table, fixtures::toy_plan(), 0, Deadline());
  EXPECT_EQ(solution.outcome, Outcome::optimal);
  EXPECT_EQ(solution.evaluation.plan, fixtures::toy_plan());
}

TEST(Exact, ClaimsNothingWhenStopped) {
  const StockTable table(Instance(fixtures::random_case(1, 5, 7)));
  const Solution late = solve_exactly(table, {}, 1, Deadline(0.0));
  EXPECT_EQ(late.outcome, Outcome::time_limit);
  EXPECT_TRUE(late.evaluation.feasible());
  std::atomic<int> polls = 200;
  const Solution stopped = solve_exactly(table, late.evaluation.plan, 1,
                                         Deadline({}, {.should_stop = [&] { return polls-- < 0; }}));
  EXPECT_EQ(stopped.outcome, Outcome::interrupted);
  EXPECT_LE(stopped.evaluation.cost.total(), late.evaluation.cost.total());
}

TEST(Exact, RefusesACaseFarBeyondItsReach) {
  EXPECT_NO_THROW(require_exact_reach(StockTable(Instance(fixtures::random_case(1, 12, 1)))));
  EXPECT_THAT([] { require_exact_reach(StockTable(Instance(fixtures::random_case(1, 12, 7)))); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("too large")));
}

}  // namespace
}  // namespace milkrun
