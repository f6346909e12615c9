#include "model/features.hpp"

#include <gtest/gtest.h>

#include "fixtures/features.hpp"
#include "fixtures/random_case.hpp"

namespace milkrun {

TEST(Features, AProofForThePapersModelDeclinesEachExtension) {
  InstanceData plain = fixtures::random_case(1, 3, 3);
  plain.service.vehicle_test = VehicleTest::paper;
  plain.service.multiple_loads = false;
  EXPECT_TRUE(FeatureSet().covers(Instance(plain)));
  const auto expect = [&](void (*add)(InstanceData&, Random&), FeatureSet features) {
    InstanceData data = plain;
    Random random(1);
    add(data, random);
    EXPECT_EQ(features_of(data), features);
    EXPECT_TRUE(features.covers(Instance(data)));
    EXPECT_FALSE(FeatureSet{Feature::multiple_loads}.covers(Instance(data)));
  };
  expect(fixtures::add_regimes, {Feature::regimes});
  expect(fixtures::add_skew, {Feature::skewed_demand, Feature::skewed_supply});
  expect(fixtures::add_weekdays, {Feature::demand_by_period, Feature::supply_by_period,
                                  Feature::prices_by_period, Feature::plant_holding});
  expect(fixtures::add_fleet, {Feature::vehicle_types, Feature::trip_limits});
  expect(fixtures::add_closures, {Feature::closed_periods, Feature::own_service_levels});
  expect(fixtures::add_roads, {Feature::road_matrix, Feature::tour_limits});
}

}  // namespace milkrun
