#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <cstdlib>
#include <nlohmann/json.hpp>
#include <numeric>

#include "delivery/schedule.hpp"
#include "fixtures/features.hpp"
#include "fixtures/random_case.hpp"
#include "input/instance_text.hpp"
#include "milkrun/evaluate.hpp"
#include "output/result_json.hpp"

// What must hold of any plan on any instance, feasible or not.
namespace milkrun {
namespace {

struct Sample {
  InstanceData data;
  Plan plan;
  Random random;

  [[nodiscard]] double total() const { return evaluate(Instance(data), plan).cost.total(); }
};

Sample any_sample() {
  const auto seed = *rc::gen::noShrink(rc::gen::arbitrary<std::uint32_t>());
  const int customers = *rc::gen::inRange(1, 6);
  const int periods = *rc::gen::inRange(1, 8);
  Random random(seed);
  InstanceData data = fixtures::random_case(seed, customers, periods, random.uniform(0.3, 1.5));
  for (const fixtures::Feature& feature : fixtures::features) {
    if (random.chance(0.3)) feature.add(data, random);
  }
  Plan plan;
  for (int customer = 0; customer < customers; ++customer) {
    if (customer == 0 || random.chance(0.5)) {
      const Schedule schedule = 1 + random.below(every_period(periods));
      plan.routes.push_back({{}, to_periods(schedule), random.below(static_cast<int>(data.vehicles.size()))});
    }
    plan.routes.back().stops.push_back(customer);
  }
  return {data, plan, random};
}

template <class Property>
void expect_always(Property property) {
  setenv("RC_PARAMS", "seed=1 max_success=40", 0);  // RapidCheck takes its seed in no other way.
  EXPECT_TRUE(rc::check(property));
}

bool close(double one, double other, double share) {
  return std::abs(one - other) <= share * (100 + std::abs(one));
}

void rescale(PerPeriod<Distribution>& by_period, double factor) {
  for (Distribution& value : by_period.values) {
    value.mean *= factor;
    value.sd *= factor;
    for (double& outcome : value.values) outcome *= factor;
  }
}

/// The same plant in a unit of quantity that is `factor` times smaller.
void change_unit(InstanceData& data, double factor) {
  for (Customer& customer : data.customers) {
    rescale(customer.demand, factor);
    customer.capacity *= factor;
  }
  for (Regime& regime : data.producer.supply.regimes) rescale(regime.output, factor);
  for (Vehicle& vehicle : data.vehicles) vehicle.capacity *= factor;
  data.producer.capacity *= factor;
  for (double* price : {&data.costs.holding, &data.costs.emergency, &data.producer.holding_cost})
    *price /= factor;
  for (double& price : data.market.buy_price.values) price /= factor;
  for (double& price : data.market.sell_price.values) price /= factor;
}

}  // namespace

TEST(Properties, APlanAndItsInstanceReadBackPriceTheSame) {
  expect_always([] {
    const Sample sample = any_sample();
    const Instance instance(sample.data);
    const Evaluation saved = evaluate(instance, sample.plan);
    const Instance reread = parse_instance(instance_to_json(instance), ".", nullptr);
    RC_ASSERT(evaluate(reread, parse_plan(to_json(instance, saved).dump(), reread)).cost.total() ==
              saved.cost.total());
  });
}

TEST(Properties, TheOrderOfCustomersAndRoutesDoesNotMatter) {
  expect_always([] {
    const Sample sample = any_sample();
    Sample shuffled = sample;
    std::vector<int> site(sample.data.customers.size());
    std::iota(site.begin(), site.end(), 1);
    shuffled.random.shuffle(site);
    site.insert(site.begin(), 0);
    for (std::size_t from = 0; from < site.size(); ++from) {
      if (from > 0) shuffled.data.customers[site[from] - 1] = sample.data.customers[from - 1];
      for (std::size_t to = 0; to < sample.data.distances.size(); ++to) {
        shuffled.data.distances[site[from]][site[to]] = sample.data.distances[from][to];
        shuffled.data.durations[site[from]][site[to]] = sample.data.durations[from][to];
      }
    }
    for (Route& route : shuffled.plan.routes) {
      for (int& stop : route.stops) stop = site[stop + 1] - 1;
    }
    shuffled.random.shuffle(shuffled.plan.routes);
    RC_ASSERT(close(sample.total(), shuffled.total(), 1e-6));
  });
}

TEST(Properties, TheUnitOfQuantityDoesNotMatter) {
  expect_always([] {
    Sample sample = any_sample();
    sample.data.stock_step.reset();
    const double before = sample.total();
    change_unit(sample.data, *rc::gen::element(0.001, 2.20462, 33.33));
    RC_ASSERT(close(before, sample.total(), 0.002));
  });
}

TEST(Properties, ALargerStoreNeverCostsMoreOnTheSameGrid) {
  expect_always([] {
    Sample sample = any_sample();
    const double before = sample.total();
    sample.data.producer.capacity += *rc::gen::inRange(1, 200);
    RC_ASSERT(sample.total() <= before + 1e-6 * std::abs(before));
  });
}

}  // namespace milkrun
