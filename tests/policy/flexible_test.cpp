#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "milkrun/today.hpp"
#include "policy/cases.hpp"
#include "policy/flexible/cover.hpp"
#include "policy/flexible/recent_use.hpp"
#include "policy/steady.hpp"

namespace milkrun {
namespace {

using testing::HasSubstr;

PolicyComparison both_policies(const InstanceData& data, const Plan& plan, const SimulateOptions& options) {
  const Instance instance(data);
  return compare_policies(instance, evaluate(instance, plan),
                          {DeliveryPolicy::fixed, DeliveryPolicy::flexible}, options);
}

Instructions windy_orders(const Readings& readings) {
  const Instance instance(fixtures::windy());
  return today(instance, evaluate(instance, fixtures::windy_plan()), readings, DeliveryPolicy::flexible);
}

TEST(Flexible, WithoutChanceItComesCloseToTheEconomicOrderQuantity) {
  InstanceData data = fixtures::steady();
  data.costs.holding = 0.325;
  data.producer.capacity = 2000;
  // A trip costs 260, so the best load is √(2 × 260 × 100 / 0.325) = 400, at 65 a day for trips and 65 for
  // holding.
  const Simulation run = both_policies(data, fixtures::daily_plan(), {.cycles = 3200}).runs[1];
  EXPECT_GE(run.adjusted_total.mean, 7 * 130);
  // The grid blurs the point at which a load lasts exactly four days. One for three days would cost 4% more.
  EXPECT_LT(run.adjusted_total.mean, 1.03 * 7 * 130);
  EXPECT_EQ(run.dry_share.mean, 0);
}

TEST(Flexible, WhereStoringCannotPayItKeepsThePlansLevelsAndSaysSo) {
  InstanceData data = fixtures::steady();
  data.customers[0].capacity = 100;
  const PolicyComparison result = both_policies(data, fixtures::daily_plan(), {.cycles = 100});
  EXPECT_EQ(result.savings[1].mean, 0);
  EXPECT_THAT(result.warnings, testing::ElementsAre(HasSubstr("keeps the plan's levels")));
}

TEST(Flexible, TheThreadsDoNotChangeTheResult) {
  const auto total = [](int threads) {
    return both_policies(fixtures::windy(), fixtures::windy_plan(), {.cycles = 200, .threads = threads})
        .runs[1]
        .total.mean;
  };
  EXPECT_EQ(total(1), total(2));
}

void expect_intervals_cover(double truth, const std::function<Estimate(std::uint64_t)>& saving) {
  int covered = 0;
  double errors = 0;
  double margins = 0;
  for (std::uint64_t seed = 1; seed <= 30; ++seed) {
    const Estimate estimate = saving(seed);
    covered += std::abs(estimate.mean - truth) <= estimate.margin.value() ? 1 : 0;
    errors += std::abs(estimate.mean - truth);
    margins += estimate.margin.value();
  }
  EXPECT_GE(covered, 26);
  EXPECT_LT(margins, 4 * errors);  // For a normal error the ratio is 2.5.
}

TEST(Flexible, TheIntervalOfTheSavingCoversTheTruth) {
  InstanceData data = fixtures::windy();
  data.producer.supply = Distribution::lognormal(400, 220);
  const auto saving = [&](const SimulateOptions& options) {
    return both_policies(data, fixtures::windy_plan(), options).savings[1];
  };
  const double truth = saving({.cycles = 100'000, .seed = 0}).mean;
  expect_intervals_cover(truth, [&](std::uint64_t seed) { return saving({.cycles = 1600, .seed = seed}); });
  expect_intervals_cover(truth, [&](std::uint64_t seed) {
    SimulateOptions options = fixtures::replay_of(fixtures::forecast_days(seed, 730, 0));
    options.seed = seed;
    return saving(options);
  });
}

TEST(Flexible, ServiceSurvivesGrowingUse) {
  InstanceData data = fixtures::windy();
  data.costs.holding = 2;  // So that tanks stay at their levels, and only following the use can help.
  SimulateOptions options;
  Random random(1);
  for (int day = 0; day < 1456; ++day) {
    options.demand_history["c1"][fixtures::first_monday + std::chrono::days(day)] =
        random.uniform(57, 143) * (1 + day / 2000.0);
  }
  const PolicyComparison result = both_policies(data, fixtures::windy_plan(), options);
  EXPECT_LT(result.runs[0].customers[0].service_level.mean, 0.65);
  EXPECT_GT(result.runs[1].customers[0].service_level.mean, 0.93);
}

TEST(Flexible, NoStockIsHeldAgainstAShortageThatHasGone) {
  InstanceData data = fixtures::windy();
  data.customers.resize(2);
  for (Customer& customer : data.customers) customer.capacity = 1500;
  data.producer.supply = Distribution::gamma(210, 150);
  data.vehicles[0] = {"trailer", 1500, 20, 0.5};
  const Plan plan{{{{0, 1}, {0, 3, 5}}}};
  for (const auto& [supply, use] : {std::pair{2.0, 1.0}, {1.0, 0.5}}) {
    SimulateOptions options;
    Random random(1);
    for (int day = 0; day < 2184; ++day) {
      const std::chrono::sys_days date = fixtures::first_monday + std::chrono::days(day);
      options.supply_history[date] = supply * random.uniform(0, 420);
      for (const char* id : {"c1", "c2"}) options.demand_history[id][date] = use * random.uniform(57, 143);
    }
    const PolicyComparison result = both_policies(data, plan, options);
    EXPECT_GT(result.savings[1].mean, -result.savings[1].margin.value()) << supply;
    EXPECT_LT(result.runs[1].holding.mean, 7 * 0.05 * 1000) << supply;  // A third of both tanks.
  }
}

TEST(Flexible, AForecastInAnotherUnitIsDoubted) {
  EXPECT_THAT(
      windy_orders({.tanks = {{"c1", 300}, {"c2", 300}, {"c3", 300}, {"c4", 300}}, .forecasts = {22'000}})
          .warnings,
      testing::Contains(HasSubstr("the forecast is 22000 a period")));
}

TEST(Flexible, UseThatIsOftenZeroStillGetsItsService) {
  InstanceData data = fixtures::windy();
  // The plan's level is 300, which fails on 4% of days but on a fifth of the days with any use.
  std::vector<double> outcomes(20, 0);
  outcomes.insert(outcomes.end(), {300, 300, 300, 300, 400});
  for (Customer& customer : data.customers) customer.demand = Distribution::empirical(outcomes);
  data.vehicles[0].capacity = 600;
  data.costs.holding = 0.3;
  const PolicyComparison result = both_policies(data, fixtures::windy_plan(), {.cycles = 3200});
  EXPECT_LT(result.runs[1].trips.mean, 10);
  EXPECT_GE(result.runs[1].worst_service_level(), 0.95);
}

TEST(Flexible, AForecastCountsAsFarAsItHasProvedRight) {
  const auto cost = [](std::optional<double> skill) {
    InstanceData data = fixtures::windy();
    data.producer.supply = Distribution::lognormal(400, 220);
    if (skill) data.producer.supply.record = fixtures::forecast_days(1, 730, *skill);
    const Instance instance(data);
    return simulate(instance, evaluate(instance, fixtures::windy_plan()),
                    fixtures::replay_of(fixtures::forecast_days(2, 70'000, skill.value_or(0))))
        .adjusted_total.mean;
  };
  const double without = cost({});
  EXPECT_LT(cost(0.95), 0.99 * without);
  EXPECT_NEAR(cost(0), without, 0.01 * without);
}

TEST(Flexible, ARecordOfLongSpellsMakesStockDearerInAPoorOne) {
  std::vector<RecordedDay> days = fixtures::forecast_days(1, 4 * 364, 0);
  for (int day = 0; day < std::ssize(days); ++day) {
    days[day].output *= day % 364 < 182 ? 1.7 : 0.3;
    days[day].forecasts.clear();
  }
  std::vector<double> outputs(days.size());
  std::ranges::transform(days, outputs.begin(), &RecordedDay::output);
  InstanceData data = fixtures::windy();
  data.producer.supply = Distribution::empirical(outputs);
  const auto worth_after = [&](double supply) {
    const Instance instance(data);
    Readings readings{
        .tanks = {{"c1", 300}, {"c2", 300}, {"c3", 300}, {"c4", 300}}, .stock = 300, .supply = 330};
    readings.recent_supply.assign(20, supply);
    return today(instance, evaluate(instance, fixtures::windy_plan()), readings, DeliveryPolicy::flexible)
        .unit_value.value();
  };
  EXPECT_EQ(worth_after(120), worth_after(680));
  data.producer.supply.record = days;
  EXPECT_GT(worth_after(120), worth_after(680) + 2);
}

TEST(Flexible, RefusesWhatItCannotRun) {
  const Instance instance(fixtures::windy());
  const auto refusal = [&](const Plan& plan, bool idealised, const char* words) {
    EXPECT_THAT(
        [&] {
          simulate(instance, evaluate(instance, plan),
                   {.idealised = idealised, .policy = DeliveryPolicy::flexible});
        },
        testing::ThrowsMessage<InputError>(HasSubstr(words)));
  };
  refusal(fixtures::windy_plan(), true, "fixed policy only");
  refusal({{fixtures::windy_plan().routes[0]}}, false, "c3 is on no route");
  EXPECT_THAT(
      [] {
        windy_orders({.tanks = {{"c1", 5}, {"c2", 5}, {"c3", 5}}});
      },
      testing::ThrowsMessage<InputError>(HasSubstr("no reading for c4")));
}

TEST(Flexible, AnEmptyPlantSkipsFullTanksAndSaysWhy) {
  const Instructions orders = windy_orders({.tanks = {{"c1", 300}, {"c2", 300}, {"c3", 300}, {"c4", 250}}});
  EXPECT_TRUE(orders.routes.empty());
  ASSERT_EQ(orders.skipped.size(), 4);
  EXPECT_EQ(orders.skipped[3].reason, "has 2.5 days of use; the plant's stock is scarce");
}

TEST(Flexible, AFullPlantFillsTheTanksRatherThanSell) {
  const Instructions orders = windy_orders(
      {.tanks = {{"c1", 200}, {"c2", 200}, {"c3", 200}, {"c4", 200}}, .stock = 600, .supply = 700});
  EXPECT_NEAR(orders.load, 700, 1e-6);
  EXPECT_NEAR(orders.sell, 0, 1e-6);
  EXPECT_EQ(orders.routes[0].stops[0].reason, "stores what the plant has no room for");
}

TEST(Flexible, ATankThatIsOutgrownIsNamed) {
  Readings readings{.tanks = {{"c1", 0}, {"c2", 300}, {"c3", 300}, {"c4", 300}}};
  readings.recent_use["c1"].assign(30, 800);
  const Instructions orders = windy_orders(readings);
  EXPECT_NEAR(orders.routes.at(0).stops[0].quantity, 700, 1e-9);
  EXPECT_THAT(orders.warnings, testing::ElementsAre(HasSubstr("check the unit"),
                                                    HasSubstr("may not last until the next delivery at c1")));
}

TEST(RecentUse, LeavesARightModelAloneAndMeasuresAStep) {
  const Instance instance(fixtures::windy());
  const policy::UsualMonth usual(instance);
  policy::RecentUse recent(usual);
  Random random(1);
  int alarms = 0;
  const auto use = [&] { return random.uniform(56.7, 143.3); };  // The model's mean and deviation.
  for (int day = 0; day < 5000; ++day) {
    recent.add(day % 7, 0, std::vector{use(), use(), use(), use()});
    alarms += recent.drift(0, 0).mean == 1 ? 0 : 1;
  }
  EXPECT_LT(alarms, 100);
  for (int day = 0; day < 7; ++day) recent.add(day, 0, std::vector{use() + 100, use(), use(), std::nan("")});
  EXPECT_NEAR(recent.drift(0, 0).mean, 2, 0.3);
  EXPECT_NEAR(recent.drift(3, 0).mean, 1, 0.05);
}

TEST(Cover, EveryTankThatIsNotAtALimitLastsEquallyLong) {
  std::vector<policy::Share> shares{
      {10, 0, 0, 100}, {20, 10, 0, 100}, {10, 0, 0, 5}, {10, 90, 0, 100}, {5, -40, 70, 80}};
  policy::share_by_cover(shares, 155);
  // Three days' cover for the first two; the third is full, the fourth has more, and the last needs more.
  std::vector<double> quantities(shares.size());
  std::ranges::transform(shares, quantities.begin(), &policy::Share::quantity);
  EXPECT_THAT(quantities,
              testing::Pointwise(testing::DoubleNear(1e-9), std::vector<double>{30, 50, 5, 0, 70}));
}

}  // namespace
}  // namespace milkrun
