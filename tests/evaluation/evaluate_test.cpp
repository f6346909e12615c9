#include "milkrun/evaluate.hpp"

#include <gmock/gmock.h>

#include "delivery/scheduler.hpp"
#include "delivery/tour.hpp"
#include "evaluation/priced_routes.hpp"
#include "fixtures/features.hpp"
#include "fixtures/random_case.hpp"
#include "fixtures/toy.hpp"

namespace milkrun {
namespace {

std::vector<Constraint> broken(const InstanceData& data, const Plan& plan = fixtures::toy_plan()) {
  std::vector<Constraint> constraints;
  for (const Violation& violation : evaluate(Instance(data), plan).violations) {
    constraints.push_back(violation.constraint);
  }
  return constraints;
}

}  // namespace

using testing::ElementsAre;

TEST(Evaluate, ReproducesTheWorkedExample) {
  const Evaluation result = evaluate(Instance(fixtures::toy()), fixtures::toy_plan());
  EXPECT_TRUE(result.feasible());
  EXPECT_DOUBLE_EQ(result.routes[0].cost.transport, 1020);
  EXPECT_NEAR(result.routes[0].cost.holding, 863.49, 0.005);
  EXPECT_NEAR(result.routes[0].cost.emergency, 72.25, 0.005);
  EXPECT_DOUBLE_EQ(result.routes[1].cost.transport, 880);
  EXPECT_NEAR(result.routes[1].cost.holding, 884.85, 0.005);
  EXPECT_NEAR(result.routes[1].cost.emergency, 77.41, 0.005);
  EXPECT_NEAR(result.cost.purchasing, 782.39, 0.005);
  EXPECT_NEAR(result.delivered, 7 * 850, 1e-9);
  EXPECT_NEAR(result.customers[2].service_level, 0.95, 1e-9);
  EXPECT_EQ(result.trips(), 7);
}

TEST(Evaluate, NamesEachKindOfViolation) {
  const auto with = [](auto change) {
    InstanceData data = fixtures::toy();
    change(data);
    return broken(data);
  };
  EXPECT_THAT(with([](auto& data) { data.customers[1].capacity = 800; }), ElementsAre(Constraint::tank));
  EXPECT_THAT(with([](auto& data) { data.vehicles[0].capacity = 1150; }),
              ElementsAre(Constraint::vehicle_capacity));
  EXPECT_THAT(with([](auto& data) { data.producer.closed = {6}; }), ElementsAre(Constraint::closed_period));
  EXPECT_THAT(with([](auto& data) {
                data.customers[0].closed = {0, 1};
              }),
              ElementsAre(Constraint::closed_period));
  EXPECT_THAT(with([](auto& data) { data.vehicles[0].max_distance = 11; }),
              ElementsAre(Constraint::max_distance));
  EXPECT_THAT(with([](auto& data) {
                data.speed = 60;
                data.customers[2].stop_duration = 10;
                data.vehicles[0].max_duration = 15;
              }),
              ElementsAre(Constraint::max_duration));
  EXPECT_THAT(with([](auto& data) {
                data.vehicles.push_back({"van", 1200});
                data.customers[2].vehicles = {"van"};
              }),
              ElementsAre(Constraint::vehicle_type));
  EXPECT_THAT(with([](auto& data) {
                data.distances = Matrix(4, std::vector<double>(4, 1));
                data.distances[1][2] = no_road;
              }),
              ElementsAre(Constraint::missing_road));
}

TEST(Evaluate, CountsCustomersAndTripsOverAllRoutes) {
  InstanceData data = fixtures::toy();
  data.vehicles[0].max_trips_per_period = 1;
  Plan plan = fixtures::toy_plan();
  plan.routes[1].periods = {0, 2, 4, 6};
  EXPECT_THAT(broken(data, plan), ElementsAre(Constraint::max_trips));
  plan.routes.pop_back();
  EXPECT_THAT(broken(data, plan), ElementsAre(Constraint::coverage));
  plan.routes[0].periods = {7};
  EXPECT_THROW(broken(data, plan), InputError);
}

TEST(Evaluate, ACustomerTooLargeForOneLoadGetsSeveral) {
  InstanceData data = fixtures::toy();
  data.customers[2].demand = Distribution::normal(2350, 100);  // 2478 fits nine times in ten.
  data.customers[2].capacity = 3000;
  Plan plan = fixtures::toy_plan();
  plan.routes[1].periods = {0, 1, 2, 3, 4, 5, 6};
  const Evaluation result = evaluate(Instance(data), plan);
  EXPECT_TRUE(result.feasible());
  EXPECT_DOUBLE_EQ(result.routes[1].cost.transport, 7 * 3 * 220);
  EXPECT_EQ(result.busiest_period_trips(), 4);
  data.service.multiple_loads = false;
  EXPECT_THAT(broken(data, plan), testing::Contains(Constraint::vehicle_capacity));
}

TEST(Evaluate, TrivialSettingsGiveTheBaseModel) {
  InstanceData data = fixtures::toy();
  const double base = evaluate(Instance(data), fixtures::toy_plan()).cost.total();
  for (Customer& customer : data.customers) customer.demand.values.resize(7, customer.demand[0]);
  data.market.buy_price.values.resize(7, 10);
  data.producer.supply.regimes.resize(2, data.producer.supply.regimes[0]);
  data.producer.supply.transitions = {{0.8, 0.2}, {0.5, 0.5}};
  data.vehicles.push_back({"unused", 1});
  EXPECT_NEAR(evaluate(Instance(data), fixtures::toy_plan()).cost.total(), base, 1e-3);
}

TEST(Evaluate, AgreesWithThePricesThatTheOptimisersUse) {
  int feasible = 0;
  for (int seed = 0; seed < 40; ++seed) {
    Random random(seed);
    InstanceData data = fixtures::random_case(seed, 2, 4);
    for (const auto add :
         {fixtures::add_large_customer, fixtures::add_weekdays, fixtures::add_skew, fixtures::add_closures}) {
      if (random.chance(0.4)) add(data, random);
    }
    if (random.chance(0.3)) data.service.vehicle_test = VehicleTest::paper;
    const StockTable table{Instance(data)};
    const std::vector<int> stops = seed % 2 == 0 ? std::vector{0} : std::vector{0, 1};
    const Cluster cluster(table, stops);
    Scheduler scheduler;
    scheduler.reset(cluster, 0, trip_cost(data.vehicles[0], measure_tour(table.instance(), stops).distance));
    for (Schedule schedule = 1; schedule < 16; ++schedule) {
      const Evaluation judged = price_routes(table, {{{stops, to_periods(schedule)}}}).evaluation;
      const std::optional<PricedSchedule> priced = scheduler.price(schedule);
      ASSERT_EQ(priced.has_value(), judged.violations.size() + stops.size() == 2) << seed << " " << schedule;
      if (!priced) continue;
      EXPECT_NEAR(priced->cost, judged.cost.tactical(), 1e-7);
      ++feasible;
    }
  }
  EXPECT_GT(feasible, 100);
}

}  // namespace milkrun
