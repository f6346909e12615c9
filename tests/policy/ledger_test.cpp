#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "delivery/stock_table.hpp"
#include "evaluation/plan_cost.hpp"
#include "milkrun/today.hpp"
#include "policy/audit.hpp"
#include "policy/cases.hpp"
#include "policy/steady.hpp"

namespace milkrun {
namespace {

/// The first of some random plans that is feasible.
std::optional<Evaluation> some_feasible_plan(const Instance& instance, Random& random) {
  for (int attempt = 0; attempt < 400; ++attempt) {
    Plan plan{std::vector<Route>(2 + attempt % 3)};
    std::vector<int> customers(instance->customers.size());
    std::iota(customers.begin(), customers.end(), 0);
    random.shuffle(customers);
    for (const int customer : customers)
      plan.routes[random.below(plan.routes.size())].stops.push_back(customer);
    for (Route& route : plan.routes) {
      route.vehicle = random.below(static_cast<int>(instance->vehicles.size()));
      for (int period = 0; period < instance->periods; ++period) {
        if (random.chance(0.6)) route.periods.push_back(period);
      }
    }
    std::erase_if(plan.routes,
                  [](const Route& route) { return route.stops.empty() || route.periods.empty(); });
    if (plan.routes.empty() || !find_violations(StockTable(instance), plan).empty()) continue;
    return evaluate(instance, plan);
  }
  return {};
}

void expect_books_agree(const Simulation& run, const fixtures::Audit& audit) {
  EXPECT_NEAR(run.transport.mean, audit.cost.transport, 1e-6);
  EXPECT_NEAR(run.holding.mean, audit.cost.holding, 1e-6);
  EXPECT_NEAR(run.emergency.mean, audit.cost.emergency, 1e-6);
  EXPECT_NEAR(run.purchasing.mean, audit.cost.purchasing, 1e-6);
  EXPECT_NEAR(run.settlement.mean, audit.settlement, 1e-6);
  EXPECT_NEAR(run.adjusted_total.mean, audit.cost.total() + audit.settlement, 1e-6);
  EXPECT_NEAR(run.dry_share.mean, audit.dry_share, 1e-12);
  EXPECT_NEAR(run.overflow_share.mean, audit.overflow_share, 1e-12);
}

void expect_sound(const Instance& instance, const Evaluation& model) {
  const PolicyComparison traced = compare_policies(
      instance, model, {DeliveryPolicy::fixed, DeliveryPolicy::flexible}, {.cycles = 3000, .trace = true});
  const Ledger& fixed = traced.runs[0].ledger.value();
  const Ledger& flexible = traced.runs[1].ledger.value();
  const fixtures::Audit fixed_books(instance, model.plan, fixed);
  const fixtures::Audit flexible_books(instance, model.plan, flexible);
  expect_books_agree(traced.runs[0], fixed_books);
  expect_books_agree(traced.runs[1], flexible_books);
  ASSERT_EQ(std::ssize(flexible.days), 3000 * instance->periods);
  for (std::size_t day = 0; day < fixed.days.size(); ++day) {
    ASSERT_EQ(flexible.days[day].supply, fixed.days[day].supply);
    ASSERT_EQ(flexible.days[day].demand, fixed.days[day].demand);
    for (std::size_t tank = 0; tank < fixed.opening_tanks.size(); ++tank) {
      ASSERT_GE(flexible_books.tanks_by_day[day][tank], fixed_books.tanks_by_day[day][tank] - 1e-6);
    }
  }
  EXPECT_GE(traced.savings[1].mean, -2 * traced.savings[1].margin.value());
  for (int customer = 0; customer < instance.customer_count(); ++customer) {
    const Estimate& service = traced.runs[1].customers[customer].service_level;
    EXPECT_GE(service.mean + 2 * service.margin.value(), service_level(instance, customer));
  }
}

class WithFeature : public testing::TestWithParam<fixtures::Feature> {};

TEST_P(WithFeature, BothLedgersRepriceToTheReportedCostsAndKeepEveryLimit) {
  int checked = 0;
  for (std::uint64_t seed = 0; seed < 40 && checked < 3; ++seed) {
    Random random(seed);
    InstanceData data = fixtures::random_case(seed, 4, 4);
    data.costs.holding = 0.1;
    GetParam().add(data, random);
    const Instance instance(data);
    const std::optional<Evaluation> model = some_feasible_plan(instance, random);
    if (!model) continue;
    SCOPED_TRACE(seed);
    expect_sound(instance, *model);
    ++checked;
  }
  EXPECT_EQ(checked, 3);
}

INSTANTIATE_TEST_SUITE_P(Ledger, WithFeature, testing::ValuesIn(fixtures::features),
                         [](const auto& test) { return std::string(test.param.name); });

TEST(Ledger, AStopWithTheOnlyRoadIsDrivenThrough) {
  InstanceData data = fixtures::windy();
  data.customers.resize(2);
  data.customers[0].demand = Distribution::normal(5, 1);
  data.distances = {{0, 10, no_road}, {10, 0, 10}, {20, 10, 0}};
  const Instance instance(data);
  const Plan plan{{fixtures::windy_plan().routes[0]}};
  const Instructions orders = today(instance, evaluate(instance, plan), {.tanks = {{"c1", 600}, {"c2", 0}}},
                                    DeliveryPolicy::flexible);
  ASSERT_EQ(orders.routes.at(0).stops.size(), 2);
  EXPECT_EQ(orders.routes[0].stops[0].quantity, 0);
  EXPECT_THAT(orders.routes[0].stops[0].reason, testing::HasSubstr("only on the way"));
}

TEST(Ledger, AReplayThatDrainsTheStoreIsChargedForIt) {
  InstanceData data = fixtures::steady();
  data.producer.capacity = 1500;
  data.producer.supply = Distribution::normal(150, 0);
  SimulateOptions options;
  for (int day = 0; day < 14; ++day)
    options.supply_history[fixtures::first_monday + std::chrono::days(day)] = 60;
  const Instance instance(data);
  const Simulation run = simulate(instance, evaluate(instance, fixtures::daily_plan()), options);
  // The store opens full, and makes up for 40 a day, which would have cost 10 each.
  EXPECT_NEAR(run.purchasing.mean, 0, 1e-6);
  EXPECT_NEAR(run.stock_change.mean, -280, 1e-6);
  EXPECT_NEAR(run.adjusted_total.mean - run.total.mean, 2800, 1e-6);
}

class WindyLedger : public testing::Test {
 protected:
  static Instance with_forecasts() {
    InstanceData data = fixtures::windy();
    data.producer.supply.record = fixtures::forecast_days(1, 365, 0.8);
    return Instance(data);
  }

  /// The first customer's use grows by half, so that the policy's memory matters.
  WindyLedger() {
    Random random(3);
    for (int day = 0; day < 140; ++day) {
      options_.demand_history["c1"][days_[day].date] = random.uniform(60, 140) * (day < 30 ? 1 : 1.5);
    }
  }

  Instance instance_ = with_forecasts();
  Evaluation model_ = evaluate(instance_, fixtures::windy_plan());
  std::vector<RecordedDay> days_ = fixtures::forecast_days(2, 140, 0.8);
  SimulateOptions options_ = fixtures::replay_of(days_);
};

std::vector<double> orders_of(const LedgerDay& day) {
  std::vector<double> orders{day.buy, day.sell};
  for (const LedgerTrip& trip : day.trips) {
    for (const LedgerStop& stop : trip.stops)
      orders.insert(orders.end(), {1.0 * stop.customer, stop.quantity});
  }
  return orders;
}

TEST_F(WindyLedger, ChangingLaterDaysNeverChangesAnEarlierDecision) {
  const Ledger original = simulate(instance_, model_, options_).ledger.value();
  // All that is not yet known on that morning: later supply, that day's use, and forecasts made later.
  constexpr int last_alike = 69;
  for (int day = last_alike; day < 140; ++day) {
    const std::chrono::sys_days date = days_[day].date;
    options_.demand_history["c1"][date] *= 0.3;
    if (day > last_alike) options_.supply_history[date] *= 3;
    for (int lead = 1; lead <= 2; ++lead)
      options_.supply_forecasts[lead - 1][date] *= day - lead > last_alike ? 3 : 1;
  }
  const Ledger changed = simulate(instance_, model_, options_).ledger.value();
  for (int day = 0; day <= last_alike; ++day)
    EXPECT_EQ(orders_of(changed.days[day]), orders_of(original.days[day])) << day;
  EXPECT_NE(orders_of(changed.days[last_alike + 1]), orders_of(original.days[last_alike + 1]));
}

TEST_F(WindyLedger, TodayGivesTheLedgersOrders) {
  for (const DeliveryPolicy policy : {DeliveryPolicy::fixed, DeliveryPolicy::flexible}) {
    options_.policy = policy;
    const Ledger ledger = simulate(instance_, model_, options_).ledger.value();
    const fixtures::Audit audit(instance_, model_.plan, ledger);
    for (const int day : {1, 40, 101, 138}) {
      const LedgerDay& entry = ledger.days[day];
      Readings readings{.period = entry.period, .stock = audit.stock_by_day[day - 1], .supply = entry.supply};
      readings.stock = std::max(readings.stock, 0.0);
      for (const std::optional<double>& forecast : entry.forecasts) {
        if (forecast) readings.forecasts.push_back(*forecast);
      }
      for (int customer = 0; customer < instance_.customer_count(); ++customer) {
        const std::string& id = instance_->customers[customer].id;
        readings.tanks[id] = audit.tanks_by_day[day - 1][customer];
        for (int earlier = 0; earlier < day; ++earlier)
          readings.recent_use[id].emplace_back(ledger.days[earlier].demand[customer]);
      }
      for (int earlier = 0; earlier < day; ++earlier)
        readings.recent_supply.emplace_back(ledger.days[earlier].supply);

      const Instructions orders = today(instance_, model_, readings, policy);
      std::vector<double> given{orders.buy, orders.sell};
      for (const RouteOrders& route : orders.routes) {
        for (const StopOrder& stop : route.stops)
          given.insert(given.end(), {1.0 * stop.customer, stop.quantity});
      }
      EXPECT_THAT(given, testing::Pointwise(testing::DoubleNear(1e-6), orders_of(entry))) << day;
    }
  }
}

}  // namespace
}  // namespace milkrun
