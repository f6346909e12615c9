#include "purchasing/estimator.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "purchasing/kernels.hpp"
#include "purchasing/plants.hpp"
#include "support/random.hpp"

namespace milkrun {
namespace {

struct LoadProfile {
  std::vector<double> means;
  std::vector<double> variances;
};

/// The customer's demand over the cycle, spread unevenly.
LoadProfile uneven_profile(const InstanceData& data, Random& random) {
  const Distribution& demand = data.customers[0].demand[0];
  std::vector<double> shares(data.periods, 1);
  for (int move = 0; move < 4; ++move) {
    double& from = shares[random.below(data.periods)];
    const double moved = std::min(from, random.uniform(0, 0.7));
    from -= moved;
    shares[random.below(data.periods)] += moved;
  }
  LoadProfile profile;
  for (const double share : shares) {
    profile.means.push_back(share * demand.mean);
    profile.variances.push_back(share * demand.sd * demand.sd);
  }
  return profile;
}

/// How far the estimator's errors lie apart, as a share of a plan's total with routes that cost 4000.
double error_spread(const InstanceData& data, int cells = PurchasingEstimator::default_cells) {
  const Plant plant = plant_of(Instance(data));
  PurchasingEstimator estimator(plant, 1000, cells);
  Random random(1);
  std::vector<double> errors;
  double total = 4000;
  for (int trial = 0; trial < 6; ++trial) {
    const auto [means, variances] = uneven_profile(data, random);
    std::vector<RandomSum> loads(data.periods);
    for (int period = 0; period < data.periods; ++period)
      loads[period].add_normal(means[period], variances[period]);
    const double fine = purchasing_cost(plant, loads);
    errors.push_back(estimator.cost(means, variances) - fine);
    total += std::abs(fine) / 6;
  }
  return (std::ranges::max(errors) - std::ranges::min(errors)) / total;
}

InstanceData supplied_by(Supply supply, double store = 1500) {
  return fixtures::plant(std::move(supply), store, Distribution::normal(850, 90));
}

TEST(Estimator, FollowsTheFineGridAtAnySupply) {
  for (const double mean : {250.0, 780.0, 850.0, 1100.0}) {
    EXPECT_LT(error_spread(supplied_by(Distribution::normal(mean, 120))), 3e-4) << mean;
  }
  EXPECT_LT(error_spread(supplied_by(Distribution::normal(850, 0))), 3e-4);
}

TEST(Estimator, FollowsTheFineGridAtAnyStore) {
  for (const double store : {0.0, 1.0, 40.0, 6000.0}) {
    EXPECT_LT(error_spread(supplied_by(Distribution::normal(850, 120), store)), 3e-4) << store;
  }
}

TEST(Estimator, FollowsTheFineGridWithRegimesSkewAndPrices) {
  InstanceData data = supplied_by(
      fixtures::two_regimes(Distribution::gamma(600, 300), Distribution::empirical({900, 1100, 1250, 1600})));
  EXPECT_LT(error_spread(data), 3e-4);
  data.market.buy_price = PerPeriod<double>({10, 12, 14, 12, 10, 6, 6});
  data.producer.holding_cost = 0.1;
  EXPECT_LT(error_spread(data), 3e-4);
}

TEST(Estimator, FollowsAFineGridThatIsCoarserThanTheNoise) {
  InstanceData data = fixtures::plant(Distribution::normal(850, 0), 1500, Distribution::normal(850, 8));
  data.stock_step = 25;
  EXPECT_LT(error_spread(data), 3e-3);
}

TEST(Estimator, MoreCellsAreCloser) {
  const InstanceData data = supplied_by(Distribution::normal(850, 120));
  EXPECT_LT(error_spread(data, 128), error_spread(data, 16) / 10);
}

TEST(Estimator, EveryInstructionSetFollowsTheFineGrid) {
  for (const int bits : {0, 256, purchasing::widest_vector_bits}) {
    purchasing::limit_vector_bits(bits);
    EXPECT_LT(error_spread(supplied_by(Distribution::normal(850, 120))), 3e-4);
  }
}

TEST(Estimator, ACutoffOnlyCutsWhatLiesAboveIt) {
  const InstanceData data = supplied_by(Distribution::normal(850, 120));
  PurchasingEstimator estimator(plant_of(Instance(data)), 1000);
  Random random(2);
  for (int trial = 0; trial < 50; ++trial) {
    const auto [means, variances] = uneven_profile(data, random);
    const double whole = PurchasingEstimator(estimator).cost(means, variances);
    const double cut = estimator.cost(means, variances, whole - 20);
    EXPECT_GT(cut, whole - 20);
    EXPECT_LT(cut, whole + 1);
    EXPECT_NEAR(estimator.cost(means, variances, whole + 1), whole, 1);
  }
}

}  // namespace
}  // namespace milkrun
