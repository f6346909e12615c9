#include "purchasing/transition.hpp"

#include <gtest/gtest.h>

#include <numeric>

#include "purchasing/kernels.hpp"
#include "support/random.hpp"

namespace milkrun::purchasing {
namespace {

/// Checks `expect` against the sum that defines it, and `advance` against `expect`.
void expect_plain_sums(const RandomSum& outflow, int top) {
  const Transition transition(discretise(outflow, {1, top, 1.0 * top}, Rounding::nearest), top);
  Random random(top);
  std::vector<double> costs(top + 1);
  std::vector<double> stock(top + 1);
  for (double& cost : costs) cost = random.uniform(0, 100);
  for (double& mass : stock) mass = random.uniform() / (top + 1);
  const Outside outside{500, 3, 40, -2};
  const auto cost_at = [&](int position) {
    if (position < 0) return outside.below - outside.depth * position;
    return position > top ? outside.above + outside.excess * (position - top) : costs[position];
  };

  std::vector<double> expected(top + 1);
  transition.expect(costs, outside, expected);
  const auto& [first, mass] = transition.change().lattice;
  for (int cell = 0; cell <= top; cell += 7) {
    double sum = 0;
    for (int move = 0; move < std::ssize(mass); ++move)
      sum += mass[move] * cost_at(cell + static_cast<int>(first) + move);
    ASSERT_NEAR(expected[cell], sum, 1e-6) << "cell " << cell;
  }

  std::vector<double> positions(top + 1);
  const Outside chances = transition.advance(stock, positions);
  EXPECT_NEAR(std::inner_product(positions.begin(), positions.end(), costs.begin(), 0.0) +
                  chances.below * 500 + chances.depth * 3 + chances.above * 40 - chances.excess * 2,
              std::inner_product(stock.begin(), stock.end(), expected.begin(), 0.0), 1e-8);
}

TEST(Transition, SumsANarrowChangeDirectly) { expect_plain_sums(RandomSum().add_normal(12, 16), 140); }

TEST(Transition, InterpolatesASmoothChange) {
  expect_plain_sums(RandomSum().add_normal(-200, 90 * 90), 1400);
  expect_plain_sums(RandomSum().add_normal(30, 900 * 900), 70);
}

TEST(Transition, TransformsAWideRoughChange) {
  const Distribution supply = Distribution::empirical({0, 17, 230, 231, 900, 2500});
  expect_plain_sums(RandomSum().add_normal(600, 0) -= supply, 700);
}

TEST(Transition, AChangeMayPassTheWholeStore) {
  expect_plain_sums(RandomSum().add_normal(5000, 50 * 50), 700);
  expect_plain_sums(RandomSum().add_normal(-5000, 25 * 25), 700);
}

TEST(Transition, EveryInstructionSetGivesTheSame) {
  for (const int bits : {0, 256, purchasing::widest_vector_bits}) {
    purchasing::limit_vector_bits(bits);
    expect_plain_sums(RandomSum().add_normal(-200, 90 * 90), 700);
  }
}

}  // namespace
}  // namespace milkrun::purchasing
