#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "milkrun/simulate.hpp"
#include "policy/steady.hpp"
#include "simulation/regime_filter.hpp"

namespace milkrun {
namespace {

using std::chrono::days;
using testing::ElementsAre;
using testing::HasSubstr;

constexpr std::chrono::sys_days a_wednesday = std::chrono::year(2024) / 1 / 3;

/// `week` over and over, from that Wednesday.
History weekly_history(const std::vector<double>& week, int length) {
  History history;
  for (int day = 0; day < length; ++day) history[a_wednesday + days(day)] = week[day % week.size()];
  return history;
}

Simulation replay_of(const InstanceData& data, const SimulateOptions& options) {
  const Instance instance(data);
  return simulate(instance, evaluate(instance, fixtures::daily_plan()), options);
}

TEST(Replay, AlignsByWeekday) {
  InstanceData data = fixtures::steady();
  data.market.sell_price = PerPeriod<double>({1, 2, 3, 4, 5, 6, 7});
  const SimulateOptions options{.supply_history = weekly_history({110, 100, 100, 100, 100, 100, 100}, 31)};
  EXPECT_NEAR(replay_of(data, options).purchasing.mean, -10 * 3, 1e-9);
  data.first_weekday = Weekday::thursday;
  EXPECT_NEAR(replay_of(data, options).purchasing.mean, -10 * 7, 1e-9);
}

TEST(Replay, AGapIsReportedAndIsNotZero) {
  SimulateOptions options{.supply_history = weekly_history({120}, 28)};
  for (const int day : {5, 10, 11, 12}) options.supply_history.erase(a_wednesday + days(day));
  const Simulation run = replay_of(fixtures::steady(), options);
  EXPECT_NEAR(run.purchasing.mean, -2 * 20 * 7, 1e-9);
  EXPECT_THAT(*run.replay, testing::FieldsAre(a_wednesday, a_wednesday + days(27), 24, 4));
  EXPECT_THAT(run.warnings, ElementsAre(HasSubstr("2024-01-08 and 2024-01-13 to 2024-01-15")));
}

TEST(Replay, DemandIsBackOrderedAndDeliveredTheNextDay) {
  InstanceData data = fixtures::steady();
  data.vehicles[0].capacity = 130;
  const Simulation run =
      replay_of(data, {.demand_history = {{"c1", weekly_history({150, 100, 100, 100, 100, 100, 100}, 700)}}});
  EXPECT_NEAR(run.customers[0].service_level.mean, 6.0 / 7, 1e-9);
  EXPECT_NEAR(run.customers[0].fill_rate.mean, 700.0 / 750, 1e-9);
  EXPECT_NEAR(run.emergency.mean, 25 * 20, 1e-9);
  EXPECT_NEAR(run.purchasing.mean, 1000 + 2500 + 10 * 50, 1e-9);
  EXPECT_TRUE(run.purchasing.margin);
}

TEST(Replay, CountsTheDaysThatSupplyAndDemandShare) {
  SimulateOptions options{.supply_history = weekly_history({100}, 30),
                          .demand_history = {{"c1", weekly_history({100}, 20)}}};
  options.supply_history.erase(a_wednesday);
  EXPECT_THAT(*replay_of(fixtures::steady(), options).replay,
              testing::FieldsAre(a_wednesday + days(1), a_wednesday + days(19), 19, 0));
}

TEST(Replay, RefusesWhatItCannotReplay) {
  const auto refusal = [](const SimulateOptions& options, const char* words) {
    EXPECT_THAT([&] { replay_of(fixtures::steady(), options); },
                testing::ThrowsMessage<InputError>(HasSubstr(words)));
  };
  refusal({.supply_history = weekly_history({100}, 6)}, "no day for Tuesday");
  refusal({.demand_history = {{"C1", weekly_history({100}, 7)}}}, "did you mean \"c1\"");
  refusal({.supply_history = weekly_history({100}, 7),
           .demand_history = {{"c1", {{a_wednesday - days(1), 100}}}}},
          "no day in common");
}

TEST(RegimeFilter, BandsSettleTheRegime) {
  InstanceData data = fixtures::steady();
  data.producer.supply.regimes = {{"calm", Distribution::normal(50, 10), 80},
                                  {"windy", Distribution::normal(150, 10)}};
  data.producer.supply.transitions = {{0.9, 0.1}, {0.1, 0.9}};
  const Instance instance(data);
  simulation::RegimeFilter filter(instance);
  EXPECT_EQ(filter.observe(0, 80), 0);
  EXPECT_EQ(filter.observe(1, 81), 1);
}

TEST(RegimeFilter, WithoutBandsThePastDecidesADoubtfulDay) {
  InstanceData data = fixtures::steady();
  data.producer.supply.regimes = {{"calm", Distribution::normal(50, 30)},
                                  {"windy", Distribution::normal(150, 30)}};
  data.producer.supply.transitions = {{0.9, 0.1}, {0.1, 0.9}};
  const Instance instance(data);
  simulation::RegimeFilter filter(instance);
  // An output of 105 favours wind by a factor of 1.7, and yesterday's calm favours calm by 9.
  EXPECT_EQ(filter.observe(0, 20), 0);
  EXPECT_EQ(filter.observe(1, 105), 0);
  for (int day = 0; day < 30; ++day) filter.skip();
  EXPECT_EQ(filter.observe(2, 105), 1);
  EXPECT_EQ(filter.observe(3, 0), 0);
  EXPECT_EQ(filter.observe(4, 5000), 1);
}

}  // namespace
}  // namespace milkrun
