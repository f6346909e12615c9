#include "mip/tactical_bound.hpp"

#include <gtest/gtest.h>

#include <map>

#include "cases.hpp"
#include "fixtures/brute_force.hpp"
#include "mip/columns/group_bounds.hpp"
#include "mip/paper_methods.hpp"

namespace milkrun {
namespace {

constexpr std::int64_t ample_work = 10'000'000;

std::optional<Solution> routes_first_optimum(const StockTable& table) {
  try {
    return solve_with_paper_method(table, {.method = Method::step_by_step}, Deadline());
  } catch (const InfeasibleError&) {
    return {};
  }
}

Plan everyone_alone_daily(const InstanceData& data) {
  Plan plan;
  for (int customer = 0; customer < std::ssize(data.customers); ++customer) {
    plan.routes.push_back({{customer}, to_periods(every_period(data.periods))});
  }
  return plan;
}

TEST(TacticalBound, IsBelowEveryFeasiblePlanEvenFromTheWorst) {
  int tight = 0;
  for (std::uint64_t seed = 101; seed <= 130; ++seed) {
    const StockTable table(Instance(fixtures::featured_case(seed, 3, 3)));
    std::map<double, Plan> plans;
    fixtures::for_each_feasible_plan(
        table, [&](const Plan& plan) { plans[price_routes(table, plan).evaluation.cost.tactical()] = plan; });
    if (plans.empty()) continue;
    const double bound = tactical_bound(table, plans.rbegin()->second, ample_work, Deadline()).value();
    EXPECT_LE(bound, plans.begin()->first) << seed;
    tight += bound > 0.9999 * plans.begin()->first ? 1 : 0;
  }
  EXPECT_GE(tight, 10);
}

TEST(TacticalBound, EqualsTheLpOverEveryEnumeratedRoute) {
  int compared = 0;
  for (std::uint64_t seed = 1; seed <= 40; ++seed) {
    const InstanceData data = fixtures::featured_case(seed, 8, 6);
    const StockTable table{Instance(data)};
    const std::optional<Solution> optimum = routes_first_optimum(table);
    if (!optimum) continue;
    const double bound = tactical_bound(table, optimum->evaluation.plan, ample_work, Deadline()).value();
    EXPECT_LE(bound, optimum->evaluation.cost.tactical()) << seed;
    if (data.vehicles[0].max_duration) continue;  // The bound lets a tour be both shortest and quickest.
    const double lp =
        GroupBounds(Catalogue(table, Catalogue::Schedules::essential, 1, Deadline()), Deadline()).base;
    if (data.vehicles.front().max_trips_per_period || data.vehicles.back().max_trips_per_period) continue;
    EXPECT_NEAR(bound, lp, 1e-5 * lp) << seed;
    ++compared;
  }
  EXPECT_GE(compared, 12);
}

TEST(TacticalBound, CountsTheTripsThatACheapVehicleCannotMake) {
  InstanceData data = fixtures::random_case(1, 8, 4);
  data.vehicles = {{"hired", 100, 200, 4}, {"own", 100, 10, 4}};
  const Plan plan = everyone_alone_daily(data);
  const double unlimited = tactical_bound(StockTable(Instance(data)), plan, ample_work, Deadline()).value();
  data.vehicles[1].max_trips_per_period = 1;
  EXPECT_GT(tactical_bound(StockTable(Instance(data)), plan, ample_work, Deadline()).value(),
            1.5 * unlimited);
}

TEST(TacticalBound, HoldsForToursTooLongToOrderExactly) {
  // Fourteen customers on a line, one unit apart: the best plan is one trip out and back.
  InstanceData data = fixtures::random_case(1, 14, 1);
  data.producer.location = Location{0, 0};
  data.costs = {};
  data.vehicles = {{"truck", 1000, 0, 1}};
  for (int customer = 0; customer < 14; ++customer)
    data.customers[customer].location = Location{customer + 1.0, 0};
  const StockTable table{Instance(data)};
  EXPECT_NEAR(tactical_bound(table, everyone_alone_daily(data), ample_work, Deadline()).value(), 28, 1e-3);
}

TEST(TacticalBound, IsValidOrAbsentOnAnyBudgetAndRepeatsItself) {
  const InstanceData data = fixtures::random_case(2, 14, 5);
  const StockTable table{Instance(data)};
  const Plan plan = everyone_alone_daily(data);
  const double least = routes_first_optimum(table).value().evaluation.cost.tactical();
  EXPECT_FALSE(tactical_bound(table, plan, 10, Deadline()));
  EXPECT_FALSE(tactical_bound(table, plan, ample_work, Deadline(0.0)));
  int bounds = 0;
  for (std::int64_t work = 300; work < 100'000; work *= 2) {
    const std::optional<double> bound = tactical_bound(table, plan, work, Deadline());
    EXPECT_EQ(bound, tactical_bound(table, plan, work, Deadline()));
    if (!bound) continue;
    EXPECT_LE(*bound, least) << work;
    ++bounds;
  }
  EXPECT_GE(bounds, 3);
}

}  // namespace
}  // namespace milkrun
