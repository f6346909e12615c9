#include "model/sum_distribution.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <numeric>

#include "model/normal.hpp"

namespace milkrun {
namespace {

RandomSum sum_of(const std::vector<Distribution>& terms) {
  RandomSum sum;
  for (const Distribution& term : terms) sum += term;
  return sum;
}

/// The midpoint rule.
template <class Function>
double integral(Function function, double from, double to) {
  constexpr int steps = 20'000;
  double total = 0;
  for (int step = 0; step < steps; ++step) total += function(from + (step + 0.5) * (to - from) / steps);
  return total * (to - from) / steps;
}

}  // namespace

TEST(SumDistribution, ANormalMatchesTheTables) {
  const std::vector terms{Distribution::normal(40, 6), Distribution::normal(60, 8)};
  const SumDistribution distribution(sum_of(terms));
  EXPECT_NEAR(distribution.quantile(0.95), 100 + 16.448536, 1e-6);
  EXPECT_NEAR(distribution.cdf(110), 0.8413447, 1e-7);
  EXPECT_NEAR(distribution.expected_excess(110), 0.833155, 1e-6);
}

TEST(SumDistribution, ADeviationOfZeroIsAConstantInAnyFamily) {
  const std::vector terms{Distribution::gamma(5, 0), Distribution::empirical({2, 2}),
                          Distribution::lognormal(0, 0)};
  const SumDistribution distribution(sum_of(terms));
  EXPECT_EQ(distribution.quantile(0.99), 7);
  EXPECT_EQ(distribution.cdf(7), 1);
  EXPECT_EQ(distribution.expected_excess(4), 3);
  EXPECT_EQ(distribution.rounded_to(2.5).first, 3);
}

TEST(SumDistribution, EqualExponentialsSumToAnErlang) {
  const std::vector terms(2, Distribution::gamma(10, 10));
  const SumDistribution distribution(sum_of(terms));
  EXPECT_NEAR(distribution.cdf(30), 1 - 4 * std::exp(-3), 1e-12);
  EXPECT_NEAR(distribution.expected_excess(30), 50 * std::exp(-3), 1e-10);
}

TEST(SumDistribution, ManyGammasOfNearlyOneScaleSumToNearlyOneGamma) {
  std::vector<Distribution> terms;
  for (int term = 1; term <= 4; ++term)
    terms.push_back(Distribution::gamma(40 * term, std::sqrt(40 * term * (4 + 1e-5 * term))));
  const SumDistribution distribution(sum_of(terms));
  const SumDistribution closed_form(sum_of(std::vector{Distribution::gamma(400, 40)}));
  EXPECT_NEAR(distribution.quantile(0.9), closed_form.quantile(0.9), 2e-3);
  EXPECT_NEAR(distribution.expected_excess(450), closed_form.expected_excess(450), 1e-3);
}

TEST(SumDistribution, UnequalExponentialsAreConvolved) {
  const std::vector terms{Distribution::gamma(10, 10), Distribution::gamma(20, 20)};
  const SumDistribution distribution(sum_of(terms));
  const auto survival = [](double x) { return 2 * std::exp(-x / 20) - std::exp(-x / 10); };
  for (const double x : {10.0, 30.0, 80.0}) {
    EXPECT_NEAR(distribution.cdf(x), 1 - survival(x), 1e-5);
    EXPECT_NEAR(distribution.expected_excess(x), 40 * std::exp(-x / 20) - 10 * std::exp(-x / 10),
                1e-5 * x + 1e-4);
  }
  EXPECT_NEAR(survival(distribution.quantile(0.95)), 0.05, 1e-5);
}

TEST(SumDistribution, LognormalsMatchDirectIntegration) {
  for (const double sd : {20.0, 120.0}) {
    const std::vector terms(2, Distribution::lognormal(100, sd));
    const double sigma = std::sqrt(std::log1p(sd * sd / 1e4));
    const auto score = [&](double x) { return std::log(x / 100) / sigma + sigma / 2; };
    const auto below = [&](double x) {
      return normal_density(score(x)) / (sigma * x) * normal_cdf(score(250 - x));
    };
    EXPECT_NEAR(SumDistribution(sum_of(terms)).cdf(250), integral(below, 0, 250), 3e-5) << sd;
  }
}

TEST(SumDistribution, DiceAreCountedExactly) {
  const std::vector terms(2, Distribution::empirical({1, 2, 3, 4, 5, 6}));
  const SumDistribution distribution(sum_of(terms));
  EXPECT_NEAR(distribution.cdf(7), 21.0 / 36, 1e-12);
  EXPECT_NEAR(distribution.quantile(21.0 / 36), 7, 1e-12);
  EXPECT_NEAR(distribution.quantile(0.95), 11, 1e-12);
  EXPECT_NEAR(distribution.expected_excess(10), 4.0 / 36, 1e-12);
}

TEST(Cumulants, MatchTheClosedForms) {
  EXPECT_DOUBLE_EQ(fourth_cumulant(Distribution::gamma(2, 2)), 6 * 16);    // An exponential.
  EXPECT_DOUBLE_EQ(fourth_cumulant(Distribution::empirical({4, 6})), -2);  // A coin.
  // With σ = 1, the excess kurtosis of a lognormal is e⁴ + 2e³ + 3e² − 6.
  const double e = std::exp(1.0);
  EXPECT_NEAR(fourth_cumulant({Family::lognormal, 1 / std::sqrt(e - 1), 1}), e * e * (e * e + 2 * e + 3) - 6,
              1e-9);
}

TEST(SumDistribution, ANormalLessAnEmpiricalIsAMixture) {
  const Distribution supply = Distribution::empirical({0, 10, 50});
  RandomSum outflow;
  outflow.add_normal(30, 25) -= supply;
  const double mixture = (normal_cdf(-1) + normal_cdf(1) + normal_cdf(9)) / 3;
  EXPECT_NEAR(SumDistribution(outflow).cdf(25), mixture, 1e-4);

  const Lattice lattice = SumDistribution(outflow).rounded_to(0.5);
  double mean = 0;
  for (std::int64_t cell = 0; cell < std::ssize(lattice.mass); ++cell) {
    mean += 0.5 * static_cast<double>(lattice.first + cell) * lattice.mass[cell];
  }
  EXPECT_NEAR(mean, 10, 1e-3);
  EXPECT_NEAR(std::accumulate(lattice.mass.begin(), lattice.mass.end(), 0.0), 1, 1e-12);
}

}  // namespace milkrun
