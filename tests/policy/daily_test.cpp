#include <gmock/gmock.h>

#include "audit.hpp"
#include "cases.hpp"
#include "milkrun/solve.hpp"
#include "milkrun/today.hpp"
#include "steady.hpp"

namespace milkrun {
namespace {

Simulation run_daily(const InstanceData& data, const Plan& plan, SimulateOptions options) {
  options.policy = DeliveryPolicy::daily;
  options.trace = true;
  const Instance instance(data);
  return simulate(instance, evaluate(instance, plan), options);
}

/// Every stop of a day, in order.
std::vector<std::pair<int, double>> stops_of(const std::vector<LedgerTrip>& trips) {
  std::vector<std::pair<int, double>> stops;
  for (const LedgerTrip& trip : trips) {
    for (const LedgerStop& stop : trip.stops) stops.emplace_back(stop.customer, stop.quantity);
  }
  return stops;
}

Instructions daily_orders(const InstanceData& data, const Readings& readings) {
  const Instance instance(data);
  return today(instance, evaluate(instance, fixtures::windy_plan()), readings, DeliveryPolicy::daily);
}

double delivered_to(const Instructions& orders, int customer) {
  double quantity = 0;
  for (const RouteOrders& route : orders.routes) {
    for (const StopOrder& stop : route.stops) quantity += stop.customer == customer ? stop.quantity : 0;
  }
  return quantity;
}

}  // namespace

TEST(Daily, EveryLedgerPassesAnAuditWithEachFeature) {
  int audited = 0;
  for (int seed = 0; seed < 16; ++seed) {
    InstanceData data = fixtures::random_case(500 + seed, 4, 5, 0.7 + 0.04 * seed);
    Random random(seed);
    for (int feature = 0; feature < std::ssize(fixtures::features); ++feature) {
      if (feature == seed % std::ssize(fixtures::features) || (seed >= 8 && random.chance(0.3)))
        fixtures::features[feature].add(data, random);
    }
    const Instance instance(data);
    Plan plan;
    try {
      plan = solve(instance, {.bound = false}).evaluation.plan;
    } catch (const InfeasibleError&) {
      continue;
    }
    SCOPED_TRACE(seed);
    const Simulation run = run_daily(data, plan, {.cycles = 16});
    const fixtures::Audit audit(instance, {}, run.ledger.value());
    EXPECT_NEAR(audit.cost.total() + audit.settlement, run.adjusted_total.mean, 1e-6 * audit.cost.tactical());
    EXPECT_EQ(audit.overflow_share, 0);
    EXPECT_LT(audit.dry_share, 1 - data.service.customer);
    ++audited;
  }
  EXPECT_GE(audited, 10);
}

TEST(Daily, WithoutChanceItComesCloseToTheEconomicOrderQuantity) {
  InstanceData data = fixtures::steady();
  data.costs.holding = 0.325;
  data.producer.capacity = 2000;
  // A trip costs 260, so the best load is 400, at 65 a day for trips and 65 for holding.
  const Simulation run = run_daily(data, fixtures::daily_plan(), {.cycles = 60});
  EXPECT_NEAR(run.transport.mean + run.holding.mean, 7 * 130, 0.05 * 7 * 130);
  EXPECT_EQ(run.dry_share.mean, 0);
}

TEST(Daily, SavesOnWindAtNoWorseService) {
  const Instance instance(fixtures::windy());
  const PolicyComparison result =
      compare_policies(instance, evaluate(instance, fixtures::windy_plan()),
                       {DeliveryPolicy::fixed, DeliveryPolicy::flexible, DeliveryPolicy::daily},
                       fixtures::replay_of(fixtures::forecast_days(1, 730, 0)));
  EXPECT_GT(result.savings[2].mean, result.savings[2].margin.value());
  EXPECT_GT(result.savings[2].mean, 0.95 * result.savings[1].mean);
  EXPECT_LT(result.runs[2].dry_share.mean, result.runs[0].dry_share.mean);
}

TEST(Daily, LaterDaysAndThreadsNeverChangeADecision) {
  std::vector<RecordedDay> days = fixtures::forecast_days(2, 60, 0);
  SimulateOptions options = fixtures::replay_of(days);
  options.threads = 1;
  const Ledger one = run_daily(fixtures::windy(), fixtures::windy_plan(), options).ledger.value();
  for (std::size_t day = 30; day < days.size(); ++day) days[day].output = 0;
  options = fixtures::replay_of(days);
  options.threads = 2;
  const Ledger other = run_daily(fixtures::windy(), fixtures::windy_plan(), options).ledger.value();
  int same = 0;
  while (same < 60 && stops_of(one.days[same].trips) == stops_of(other.days[same].trips) &&
         one.days[same].buy == other.days[same].buy)
    ++same;
  EXPECT_GE(same, 30);
  EXPECT_LT(same, 40);
}

TEST(Daily, TodayGivesTheFirstDayOfARun) {
  const Ledger ledger = run_daily(fixtures::windy(), fixtures::windy_plan(), {.cycles = 1}).ledger.value();
  Readings readings{.stock = ledger.opening_stock, .supply = ledger.days[0].supply};
  for (int customer = 0; customer < 4; ++customer)
    readings.tanks["c" + std::to_string(customer + 1)] = ledger.opening_tanks[customer];
  const Instructions orders = daily_orders(fixtures::windy(), readings);
  std::vector<double> quantities(4);
  for (const auto& [customer, quantity] : stops_of(ledger.days[0].trips)) quantities[customer] += quantity;
  for (int customer = 0; customer < 4; ++customer)
    EXPECT_EQ(delivered_to(orders, customer), quantities[customer]);
  EXPECT_EQ(orders.outlook.size(), 4);
}

TEST(Daily, FillsTanksBeforeClosedDaysAndSpreadsTheWorkOfFewTrucks) {
  InstanceData data = fixtures::windy();
  data.producer.closed = {5, 6};
  data.vehicles[0].max_trips_per_period =
      2;  // 3500 a week against a use of 2800, and 700 before the weekend's 1200.
  const Simulation run = run_daily(data, fixtures::windy_plan(), {.cycles = 30});
  EXPECT_EQ(run.busiest_period_trips, 2);
  EXPECT_LT(run.dry_share.mean, 0.02);
  for (const LedgerDay& day : run.ledger.value().days) EXPECT_TRUE(day.period < 5 || day.trips.empty());
}

TEST(Daily, ServesARingOfOneWayRoads) {
  InstanceData data = fixtures::windy();
  data.vehicles[0].capacity = 900;
  data.distances = Matrix(5, std::vector<double>(5, no_road));
  for (int site = 0; site < 5; ++site) {
    data.distances[site][site] = 0;
    data.distances[site][(site + 1) % 5] = 20;
  }
  const Simulation run = run_daily(data, {{{{0, 1, 2, 3}, {0, 1, 2, 3, 4, 5, 6}}}}, {.cycles = 20});
  EXPECT_LT(fixtures::Audit(Instance(data), {}, run.ledger.value()).dry_share, 0.03);
}

TEST(Daily, BuildsAReserveWhereOneLoadADayBarelySuffices) {
  InstanceData data = fixtures::windy();
  data.customers = {{"large", Location{9, 9}, Distribution::normal(290, 60), 3000, {6}}};
  data.producer.supply = Distribution::normal(290, 20);
  data.service.multiple_loads = false;
  data.costs.holding = 0.5;
  EXPECT_GT(run_daily(data, {{{{0}, {0, 1, 2, 3, 4, 5}}}}, {.cycles = 150}).service_level.mean, 0.95);
}

TEST(Daily, ATankThatIsNeverUsedGetsNothing) {
  InstanceData data = fixtures::windy();
  data.customers[1].demand = Distribution::normal(0, 0);
  EXPECT_EQ(delivered_to(daily_orders(data, {.tanks = {{"c1", 0}, {"c2", 0}, {"c3", 600}, {"c4", 600}},
                                             .stock = 600,
                                             .supply = 2000}),
                         1),
            0);
}

TEST(Daily, WithATruckOutItServesTheMostUrgentAndNamesTheRest) {
  InstanceData data = fixtures::windy();
  data.vehicles[0] = {"trailer", 150, 100, 1, 2};
  const Instructions orders = daily_orders(data, {.tanks = {{"c1", 110}, {"c2", 0}, {"c3", 700}, {"c4", 50}},
                                                  .stock = 600,
                                                  .supply = 400,
                                                  .trips_out = {{"trailer", 1}}});
  ASSERT_EQ(orders.routes.size(), 1);
  EXPECT_NEAR(delivered_to(orders, 1), 100, 1e-6);
  EXPECT_NEAR(delivered_to(orders, 3), 50, 1e-6);
  EXPECT_THAT(orders.at_risk, testing::Contains(testing::Field(&Risk::customer, 0)));
  EXPECT_THAT(orders.warnings, testing::Contains(testing::HasSubstr("at risk")));
}

/// Four tanks that each use 100 a day, behind one trip a day.
InstanceData one_trip_of(double capacity) {
  InstanceData data = fixtures::windy();
  for (Customer& customer : data.customers) customer.demand = Distribution::normal(100, 20);
  data.vehicles[0] = {"trailer", capacity, 100, 1, 1};
  return data;
}

TEST(Daily, WithTooFewTrucksTheDriestTankComesFirstWhereverItIs) {
  for (int driest = 0; driest < 4; ++driest) {
    Readings readings{.tanks = {{"c1", 0}, {"c2", 0}, {"c3", 0}, {"c4", 0}}, .stock = 600, .supply = 400};
    readings.tanks["c" + std::to_string(driest + 1)] = -400;
    const Instructions orders = daily_orders(one_trip_of(200), readings);
    EXPECT_NEAR(delivered_to(orders, driest), 200, 1e-6);
    ASSERT_EQ(orders.at_risk.size(), 4);
    EXPECT_EQ(orders.at_risk[0].customer, driest);
    EXPECT_NEAR(orders.at_risk[0].lacking, 300, 1e-6);
    // Five days add 1000 to the 400 that are owed, which the steps share within a factor of two.
    for (const Risk& risk : orders.at_risk)
      EXPECT_THAT(risk.deepest, testing::AllOf(testing::Gt(199), testing::Lt(401)));
  }
}

TEST(Daily, NamesATankWhoseMarginGoesOnALaterDay) {
  // The four use 100 a day more than the truck brings, so the fifth day ends with 20 between them.
  const Instructions orders = daily_orders(
      one_trip_of(300),
      {.tanks = {{"c1", 130}, {"c2", 130}, {"c3", 130}, {"c4", 130}}, .stock = 600, .supply = 400});
  ASSERT_FALSE(orders.at_risk.empty());
  for (const Risk& risk : orders.at_risk) {
    EXPECT_FALSE(risk.dry_in);
    EXPECT_GT(risk.low_in, 0);
  }
}

TEST(Daily, HeedsAShutSiteAndARequiredQuantityOfSeveralLoads) {
  const Instructions orders =
      daily_orders(fixtures::windy(), {.tanks = {{"c1", 10}, {"c2", 100}, {"c3", 600}, {"c4", 600}},
                                       .stock = 600,
                                       .supply = 400,
                                       .shut = {"c1"},
                                       .required = {{"c2", 555}, {"c3", 12}}});
  EXPECT_EQ(delivered_to(orders, 0), 0);
  EXPECT_NEAR(delivered_to(orders, 1), 555, 1e-6);
  EXPECT_NEAR(delivered_to(orders, 2), 12, 1e-6);
  ASSERT_EQ(orders.at_risk.size(), 1);
  EXPECT_EQ(orders.at_risk[0].dry_in, 0);
  EXPECT_NEAR(orders.at_risk[0].lacking, 90, 1e-6);
}

}  // namespace milkrun
