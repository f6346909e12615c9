#include "delivery/cluster.hpp"

#include <gtest/gtest.h>

#include "delivery/load.hpp"
#include "fixtures/random_case.hpp"

namespace milkrun {

TEST(Cluster, TheQuickVehicleTestErrsLittleAndMostlyOnTheSafeSide) {
  for (int seed = 0; seed < 40; ++seed) {
    Random random(seed);
    InstanceData data = fixtures::random_case(seed, 2 + seed % 3, 4);
    data.service.vehicle = random.uniform(0.8, 0.99);
    std::vector<int> everyone;
    for (Customer& customer : data.customers) {
      const double mean = customer.demand[0].mean;
      customer.demand = Distribution{random.chance(0.5) ? Family::gamma : Family::lognormal, mean,
                                     mean * random.uniform(0.1, 0.7)};
      customer.capacity = 1e4;
      everyone.push_back(static_cast<int>(everyone.size()));
    }
    const int gap = 1 << seed % 2;
    const Instance instance(data);
    const RandomSum load = joint_demand(instance, everyone, 0, gap);
    const double needed = SumDistribution(load).quantile(data.service.vehicle);
    for (const double margin : {-0.02, 0.15}) {
      data.vehicles[0].capacity = needed + margin * load.sd();
      const StockTable table{Instance(data)};
      EXPECT_EQ(Cluster(table, everyone, Precision::quick).price(0, {0, gap, gap}).has_value(), margin > 0)
          << seed;
    }
  }
}

}  // namespace milkrun
