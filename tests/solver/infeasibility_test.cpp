#include <gmock/gmock.h>

#include "fixtures/random_case.hpp"
#include "fixtures/toy.hpp"
#include "milkrun/solve.hpp"
#include "search/direct_search.hpp"

namespace milkrun {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

/// The reasons why a case has no plan, which must be proven.
std::vector<std::string> proof_against(const InstanceData& data) {
  try {
    solve(Instance(data));
  } catch (const InfeasibleError& error) {
    EXPECT_TRUE(error.proven()) << error.what();
    return error.reasons();
  }
  return {};
}

}  // namespace

TEST(Infeasibility, NamesEachSmallTankWithASizeThatDoes) {
  InstanceData data = fixtures::toy();
  data.customers[0].capacity = data.customers[2].capacity = 100;
  EXPECT_THAT(proof_against(data), ElementsAre(HasSubstr("c1 needs a tank capacity of 141.2"),
                                               HasSubstr("c3 needs a tank capacity of 623.4")));
  data.customers[0].capacity = 141.2;
  data.customers[2].capacity = 623.4;
  EXPECT_TRUE(solve(Instance(data)).evaluation.feasible());
}

TEST(Infeasibility, NamesTheVehicleSizeWhenSeveralLoadsAreRuledOut) {
  InstanceData data = fixtures::toy();
  data.vehicles[0].capacity = 400;
  EXPECT_TRUE(solve(Instance(data)).evaluation.feasible());
  data.service.multiple_loads = false;
  EXPECT_THAT(proof_against(data), ElementsAre(HasSubstr("c3 needs a vehicle capacity of 596.2")));
}

TEST(Infeasibility, AClosedWeekendNeedsALargerTank) {
  InstanceData data = fixtures::toy();
  data.customers[2].closed = {5, 6};
  EXPECT_THAT(proof_against(data),
              ElementsAre(AllOf(HasSubstr("c3 needs a tank capacity of 1714"), HasSubstr("closed"))));
}

TEST(Infeasibility, NamesTheLimitThatPutsACustomerOutOfReach) {
  InstanceData data = fixtures::toy();
  data.vehicles[0].max_distance = 9;
  EXPECT_THAT(proof_against(data),
              ElementsAre(AllOf(HasSubstr("c2"), HasSubstr("max_distance"), HasSubstr("10"))));
}

TEST(Infeasibility, ASiteWithoutADirectRoadIsReachedByOthers) {
  InstanceData data = fixtures::toy();
  data.distances = Matrix(4, std::vector<double>(4, 1));
  data.distances[0][2] = data.distances[3][2] = no_road;
  EXPECT_TRUE(solve(Instance(data)).evaluation.feasible());
  data.distances[1][2] = no_road;
  EXPECT_THAT(proof_against(data), ElementsAre(HasSubstr("c2 cannot be reached")));
}

TEST(Infeasibility, AFleetThatCannotCarryTheDemandIsProvenShort) {
  InstanceData data = fixtures::toy();
  data.vehicles[0].capacity = 800;
  data.vehicles[0].max_trips_per_period = 1;
  EXPECT_THAT(proof_against(data),
              ElementsAre(AllOf(HasSubstr("max_trips_per_period"), HasSubstr("5600"), HasSubstr("5950"))));
}

TEST(Infeasibility, APackingThatTheSearchMissesIsFoundByTheMip) {
  // Eight vehicles must each be filled exactly, by the three customers who were cut from one load.
  constexpr int loads = 8;
  InstanceData data = fixtures::random_case(1, 3 * loads, 1);
  Random random(1);
  for (int load = 0; load < loads; ++load) {
    const double first = random.uniform(30, 36);
    const double second = random.uniform(30, 36);
    for (int part = 0; const double demand : {first, second, 100 - first - second}) {
      data.customers[load + loads * part++].demand = Distribution::normal(demand, 0);
    }
  }
  data.vehicles = {{"truck", 100.00001, 20, 4, loads}};
  const StockTable table{Instance(data)};
  ASSERT_FALSE(search_directly(table, {}, Deadline()).evaluation.feasible());
  const Evaluation found = solve(table.instance()).evaluation;
  EXPECT_TRUE(found.feasible());
  EXPECT_EQ(found.trips(), loads);
}

TEST(Infeasibility, LimitsThatClashOnlyTogetherAreProvenByTheMip) {
  InstanceData data = fixtures::toy();
  for (Customer& customer : data.customers)
    customer.capacity = customer.demand[0].mean * 1.5;  // Daily calls.
  data.vehicles[0].max_trips_per_period = 1;
  data.vehicles[0].max_distance = 12;
  EXPECT_THAT(proof_against(data), testing::Contains(HasSubstr("In the closest plan found")));
  try {
    solve(Instance(data), {.time_limit = 2});
    ADD_FAILURE() << "a plan was returned";
  } catch (const InfeasibleError& error) {
    EXPECT_TRUE(error.proven()) << "the search must leave time for the proof";
  }
}

}  // namespace milkrun
