#include "simulation/trip.hpp"

#include <gmock/gmock.h>

#include "policy/cases.hpp"
#include "simulation/world.hpp"

namespace milkrun::simulation {
namespace {

using testing::ElementsAre;
using testing::FieldsAre;

TEST(Trip, ALedgerAndTheSheetsSplitALargeDeliveryAlike) {
  const Instance instance(fixtures::windy());  // Its vehicle takes 350.
  const simulation::Run run{.trips = 2, .drops = {{.customer = 1, .quantity = 730}}};
  EXPECT_THAT(ledger_trips(instance, {&run, 1}), ElementsAre(FieldsAre(0, ElementsAre(FieldsAre(1, 350))),
                                                             FieldsAre(0, ElementsAre(FieldsAre(1, 380)))));

  std::vector<double> tanks{0, -50, 0, 0};
  const RouteOrders route = route_orders(instance, run, tanks);
  EXPECT_EQ(tanks[1], 680);
  // The customer, its reading, its level, the quantity and the emergency shipment.
  EXPECT_THAT(route.stops, ElementsAre(FieldsAre(1, -50, 680, 730, 30, "")));
  EXPECT_THAT(driven_trip(instance, route, 0).stops, ElementsAre(FieldsAre(1, -50, 300, 350, 0, "")));
  EXPECT_THAT(driven_trip(instance, route, 1).stops, ElementsAre(FieldsAre(1, 300, 680, 350, 30, "")));
}

TEST(World, KeepsTheBooksOfTripsThatBelongToNoPlan) {
  InstanceData data = fixtures::windy();
  data.customers[0].location = Location{30, 40};
  const Instance instance(data);
  World world(instance, {10, 200, 0, 0}, 50, 0);
  Tally tally(4);
  const std::vector<LedgerTrip> trips{{0, {{0, 300}}}};
  world.carry_out({.supply = 150, .demands = {110, 100, 0, 20}}, {.runs = runs_of(trips), .trade_to = 60},
                  tally);

  EXPECT_THAT(std::vector(world.tanks().begin(), world.tanks().end()), ElementsAre(200, 100, 0, -20));
  EXPECT_EQ(world.plant_stock(), 60);
  EXPECT_DOUBLE_EQ(tally.costs.transport, 100 + 2 * 50);
  EXPECT_DOUBLE_EQ(tally.costs.holding, 0.05 * (255 + 150));
  // The plant is 100 short, and pays for that, for an order and for 160 units.
  EXPECT_DOUBLE_EQ(tally.costs.purchasing, 750 + 750 + 160 * 7.5);
}

}  // namespace
}  // namespace milkrun::simulation
