#include <gmock/gmock.h>

#include <cmath>

#include "fixtures/toy.hpp"
#include "model/calendar.hpp"
#include "model/validation.hpp"

namespace milkrun {

TEST(Instance, EveryProblemIsListedUnderItsField) {
  InstanceData data = fixtures::toy();
  data.customers[1].id = "c1";
  data.customers[2].demand = Distribution::normal(5, -1);
  data.customers[2].closed = {7};
  data.vehicles[0].max_duration = 60;
  data.service.customer = 95;
  data.market.sell_price = 11;
  data.distances = Matrix(3, std::vector<double>(3));
  std::vector<std::string> places;
  for (const Problem& problem : find_problems(data)) places.push_back(problem.place);
  EXPECT_THAT(places, testing::UnorderedElementsAre("customers[1].id", "customers[2].demand.sd",
                                                    "customers[2].closed", "vehicles[0].max_duration",
                                                    "service.customer", "market.sell_price", "distances"));
  EXPECT_THROW(Instance{data}, InputError);
}

TEST(Instance, ADegreeOfLatitudeIs111Kilometres) {
  InstanceData data = fixtures::toy();
  data.geographic = true;
  data.detour_factor = 2;
  data.customers[0].location = Location{0, 1};
  EXPECT_NEAR(Instance(data).distance(0, 1), 2 * 111.195, 1e-3);
}

TEST(Instance, RegimesMixByTheirLongRunShares) {
  Supply supply;
  supply.regimes = {{"calm", Distribution::normal(0, 0)}, {"windy", Distribution::normal(100, 0)}};
  supply.transitions = {{0.9, 0.1}, {0.3, 0.7}};
  EXPECT_NEAR(supply.mean(0), 25, 1e-9);
  EXPECT_NEAR(supply.sd(0), 100 * std::sqrt(0.25 * 0.75), 1e-9);
  supply.transitions = {{0, 1}, {1, 0}};
  EXPECT_NEAR(supply.mean(0), 50, 1e-9);
}

TEST(Instance, RegimesThatNeverMeetAreRefused) {
  InstanceData data = fixtures::toy();
  data.producer.supply.regimes.resize(2);
  data.producer.supply.transitions = {{1, 0}, {0, 1}};
  EXPECT_THAT(find_problems(data),
              testing::ElementsAre(testing::Field(&Problem::place, "producer.supply.transitions")));
}

TEST(Instance, PeriodsAreWeekdaysOnlyInWholeWeeks) {
  InstanceData data{.periods = 14, .first_weekday = Weekday::saturday};
  EXPECT_EQ(period_name(data, 9), "Monday of week 2");
  data.periods = 10;
  EXPECT_EQ(period_name(data, 9), "period 10");
}

}  // namespace milkrun
