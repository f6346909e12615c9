#include "search/load_model.hpp"

#include <gtest/gtest.h>

#include "fixtures/toy.hpp"
#include "purchasing/optimal_policy.hpp"

namespace milkrun {

TEST(LoadModel, PredictsTheFineGridNearItsCentre) {
  const Plant plant = plant_of(Instance(fixtures::toy()));
  const auto fine_cost = [&](const LoadProfile& profile) {
    std::vector<RandomSum> loads(7);
    for (int period = 0; period < 7; ++period)
      loads[period].add_normal(profile.mean[period], profile.variance[period]);
    return purchasing_cost(plant, loads);
  };
  const LoadProfile level{std::vector(7, 850.0), std::vector(7, 8750.0)};
  const LoadProfile uneven{{1000, 900, 700, 850, 950, 750, 800}, level.variance};
  YearEstimator estimator(plant, 1000);
  const LoadModel model = LoadModel::quadratic(estimator, level, 100);
  const double rise = fine_cost(uneven) - fine_cost(level);
  ASSERT_GT(rise, 10);
  EXPECT_NEAR(model.value(uneven) - model.value(level), rise, 0.15 * rise);
}

}  // namespace milkrun
