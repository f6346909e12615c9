#include <gtest/gtest.h>

#include <cmath>

#include "delivery/cluster.hpp"
#include "delivery/load.hpp"
#include "fixtures/toy.hpp"

namespace milkrun {

TEST(Correlation, ALoadsVarianceIsTheSumOfAllCovariances) {
  InstanceData data = fixtures::toy();
  data.demand_correlation = {0.36, 0.3, 0.5};
  data.customers[2].loading = 0.9;
  const std::array loadings{0.6, 0.6, 0.9};
  double variance = 0;
  for (int first = 0; first < 9; ++first) {  // Three customers on three days.
    for (int second = 0; second < 9; ++second) {
      const int lag = std::abs(first / 3 - second / 3);
      const double between = first % 3 == second % 3 ? 1 : loadings.at(first % 3) * loadings.at(second % 3);
      variance += between * (lag == 0 ? 1 : 0.3 * std::pow(0.5, lag - 1)) *
                  data.customers[first % 3].demand[0].sd * data.customers[second % 3].demand[0].sd;
    }
  }
  const Instance instance(data);
  EXPECT_NEAR(joint_demand(instance, std::vector{0, 1, 2}, 0, 3).variance(), variance, 1e-9 * variance);
}

TEST(Correlation, TheSearchRefusesALoadThatFitsOnlyIfDemandsAreIndependent) {
  InstanceData data = fixtures::toy();
  data.customers[0].demand = data.customers[1].demand = Distribution::normal(100, 20);
  // The 90% point of a day's load is 236.2 for independent demands, and 251.3 for ones that move as one.
  data.service.vehicle = 0.9;
  data.vehicles[0].capacity = 245;
  const auto fits = [&](double correlation) {
    data.demand_correlation.between_customers = correlation;
    const StockTable table{Instance(data)};
    return Cluster(table, std::vector{0, 1}, Precision::exact).price(0, {0, 1, 1}).has_value();
  };
  EXPECT_TRUE(fits(0));
  EXPECT_FALSE(fits(1));
}

}  // namespace milkrun
