// The simulation shares no cost formula with the evaluation, so each checks the other.
#include <gtest/gtest.h>

#include <algorithm>

#include "fixtures/toy.hpp"
#include "milkrun/simulate.hpp"

namespace milkrun {
namespace {

/// Two margins are about four standard errors.
void expect_covers(const Estimate& simulated, double predicted, double slack, const char* name) {
  ASSERT_TRUE(simulated.margin) << name;
  EXPECT_NEAR(simulated.mean, predicted, 2 * *simulated.margin + slack) << name;
}

class Agreement : public testing::Test {
 protected:
  Agreement() { data_.stock_step.reset(); }

  void add_regimes() {
    data_.producer.supply.regimes = {{"calm", Distribution::normal(600, 100)},
                                     {"windy", Distribution::gamma(1200, 200)}};
    data_.producer.supply.transitions = {{0.8, 0.2}, {0.3, 0.7}};
  }
  void add_skew() {
    data_.producer.supply.regimes[0].output =
        Distribution::lognormal(data_.producer.supply.regimes[0].output[0].mean, 250);
    data_.customers[0].demand = Distribution::gamma(100, 120);
    data_.customers[1].demand = Distribution::lognormal(250, 60);
    data_.customers[2].demand = Distribution::empirical({380, 410, 470, 500, 520, 560, 660});
  }
  void add_weekdays() {
    std::vector<Distribution> demand(7, Distribution::normal(290, 50));
    demand[5] = demand[6] = Distribution::normal(150, 30);
    data_.customers[1].demand = PerPeriod<Distribution>(demand);
    PerPeriod<Distribution>& output = data_.producer.supply.regimes[0].output;
    output.values.resize(7, output[0]);
    output.values[2].mean += 200;
    data_.market.buy_price = PerPeriod<double>({10, 12, 14, 12, 10, 4, 4});
    data_.market.sell_price = PerPeriod<double>({2, 6, 8, 6, 2, 1, 1});
    data_.producer.holding_cost = 0.15;
  }
  void add_fleet() {
    data_.vehicles.push_back({"van", 450, 40, 9});
    data_.customers[2].vehicles = {"van"};  // Too small for one day's demand.
    data_.customers[0].service_level = 0.8;
    data_.customers[0].closed = {6};
    plan_.routes[1].vehicle = 1;
  }

  Evaluation expect_agreement() {
    const Instance instance(data_);
    Evaluation model = evaluate(instance, plan_);
    const Simulation run = simulate(instance, model, {.cycles = 500'000, .idealised = true});
    EXPECT_NEAR(run.transport.mean, model.cost.transport, 1e-9);
    expect_covers(run.holding, model.cost.holding, 0, "holding");
    expect_covers(run.emergency, model.cost.emergency, 0, "emergency");
    expect_covers(run.purchasing, model.cost.purchasing, 0, "purchasing");
    expect_covers(run.total, model.cost.total(), 0, "total");
    expect_covers(run.bought, model.purchasing.bought, 0, "bought");
    expect_covers(run.sold, model.purchasing.sold, 0, "sold");
    expect_covers(run.shortage_probability, model.purchasing.shortage_probability, 1e-4, "shortage");
    for (std::size_t customer = 0; customer < run.customers.size(); ++customer) {
      expect_covers(run.customers[customer].service_level, model.customers[customer].service_level, 1e-9,
                    "service");
      expect_covers(run.customers[customer].fill_rate, model.customers[customer].fill_rate, 1e-9,
                    "fill rate");
    }
    EXPECT_LT(*run.total.margin, 0.01 * run.total.mean);  // Or the checks above would show little.
    return model;
  }

  InstanceData data_ = fixtures::toy();
  Plan plan_ = fixtures::toy_plan();
};

TEST_F(Agreement, OnTheBaseModel) { expect_agreement(); }

TEST_F(Agreement, WithRegimes) {
  add_regimes();
  expect_agreement();
}

TEST_F(Agreement, WithSkewedDistributions) {
  add_skew();
  expect_agreement();
}

TEST_F(Agreement, WithWeekdaysAndHoldingAtThePlant) {
  add_weekdays();
  expect_agreement();
}

TEST_F(Agreement, WithVehicleTypesAndSeveralLoads) {
  add_fleet();
  EXPECT_GT(expect_agreement().routes[1].deliveries[0].trips, 1);
}

TEST_F(Agreement, WithSeasonsInSupply) {
  add_regimes();
  data_.producer.capacity = 20'000;
  data_.producer.supply.seasons = {0.5, 0.6, 0.9, 1.2, 1.4, 1.5, 1.5, 1.3, 1.1, 0.8, 0.6, 0.5};
  expect_agreement();
}

TEST_F(Agreement, WithCorrelatedDemand) {
  data_.demand_correlation.between_customers = 0.6;
  const Instance instance(data_);
  const Evaluation model = evaluate(instance, plan_);
  const Simulation run = simulate(instance, model, {.cycles = 500'000, .idealised = true});
  expect_covers(run.holding, model.cost.holding, 0, "holding");
  expect_covers(run.emergency, model.cost.emergency, 0, "emergency");
  // Two routes' loads on different days share some days of demand, which the plant's MDP can only
  // approximate.
  EXPECT_NEAR(run.total.mean / model.cost.total(), 1, 0.01);
}

TEST_F(Agreement, WithCorrelatedDemandOnOneRoute) {
  data_.demand_correlation.between_customers = 0.6;
  data_.vehicles[0].capacity = 2000;
  plan_.routes = {{{0, 1, 2}, {0, 1, 3, 5}}};
  expect_agreement();
}

TEST_F(Agreement, NearlyWithSeasonsMemoryAndSurgesInDemand) {
  data_.demand_correlation = {0.4, 0.3, 0.6, 3};
  data_.customers[1].seasons = {0.8, 0.8, 0.9, 1, 1.1, 1.2, 1.2, 1.2, 1.1, 1, 0.9, 0.8};
  const Instance instance(data_);
  const Evaluation model = evaluate(instance, plan_);
  const Simulation run = simulate(instance, model, {.cycles = 200'000, .idealised = true});
  EXPECT_NEAR(run.holding.mean / model.cost.holding, 1, 0.01);
  EXPECT_NEAR(run.emergency.mean / model.cost.emergency, 1, 0.1);
  EXPECT_NEAR(run.total.mean / model.cost.total(), 1, 0.05);
  EXPECT_NEAR(run.service_level.mean, model.customers[1].service_level, 0.003);
}

TEST_F(Agreement, WithAllTogether) {
  add_regimes();
  add_skew();
  add_weekdays();
  add_fleet();
  expect_agreement();
}

TEST_F(Agreement, WithARuleThatIsNotSimple) {
  data_.producer.supply = Distribution::empirical({300, 900, 900, 900, 900, 900});
  data_.producer.holding_cost = 0.8;
  data_.market = {10, 2, 0, 2500};
  for (Customer& customer : data_.customers) customer.demand.values[0].sd /= 10;
  EXPECT_FALSE(std::ranges::all_of(expect_agreement().purchasing.policy, &BuyingRule::simple));
}

}  // namespace
}  // namespace milkrun
