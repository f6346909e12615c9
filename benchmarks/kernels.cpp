// The purchasing kernels, each with vector instructions (vector:1) and without (vector:0).
#include "purchasing/kernels.hpp"

#include <benchmark/benchmark.h>

#include <array>
#include <vector>

#include "purchasing/estimator.hpp"
#include "purchasing/optimal_policy.hpp"
#include "support/random.hpp"

namespace milkrun {
namespace {

constexpr int periods = 7;
constexpr double demand = 3800;
constexpr double load_variance = 1600;

void choose_instructions(const benchmark::State& state) {
  purchasing::limit_vector_bits(state.range(0) != 0 ? purchasing::widest_vector_bits : 0);
}

/// The plant and market of the paper's benchmark with 15 customers.
Plant benchmark_plant() {
  return {.periods = periods,
          .supply = Distribution::normal(demand, 570),
          .capacity = 4500,
          .market = {25, 2, 3000, 15000},
          .stock_step = 1,
          .demand_mean = demand,
          .demand_variance = load_variance};
}

std::vector<RandomSum> level_loads() { return {periods, RandomSum().add_normal(demand, load_variance)}; }

void dot_product(benchmark::State& state) {
  choose_instructions(state);
  const std::vector<double> left(4501, 0.5);
  const std::vector<double> right(4501, 2);
  while (state.KeepRunning())
    benchmark::DoNotOptimize(purchasing::dot(left.data(), right.data(), left.size()));
}

void coarse_correlation(benchmark::State& state) {
  choose_instructions(state);
  constexpr int cells = 32;
  const std::vector<float> values(cells, 1);
  const std::vector<float> taps(2 * cells, 1.0F / cells);
  std::vector<float> sum(cells);
  while (state.KeepRunning()) {
    purchasing::add_correlation(sum.data(), values.data(), cells, &taps[cells], -cells, cells);
    benchmark::ClobberMemory();
  }
}

/// As in the search: each call moves part of a load from one period to another.
void estimate(benchmark::State& state) {
  choose_instructions(state);
  PurchasingEstimator estimator(benchmark_plant(), /*other_costs=*/8000);
  Random random(1);
  const std::vector<double> variances(periods, load_variance);
  while (state.KeepRunning()) {
    std::array<double, periods> means{};
    means.fill(demand);
    const double moved = random.uniform(0, 800);
    means[random.below(periods)] -= moved;
    means[random.below(periods)] += moved;
    benchmark::DoNotOptimize(estimator.cost(means, variances));
  }
}

void fine_cost(benchmark::State& state) {
  choose_instructions(state);
  const Plant plant = benchmark_plant();
  while (state.KeepRunning()) benchmark::DoNotOptimize(purchasing_cost(plant, level_loads()));
}

void fine_policy_and_breakdown(benchmark::State& state) {
  choose_instructions(state);
  const Plant plant = benchmark_plant();
  while (state.KeepRunning()) benchmark::DoNotOptimize(optimise_purchasing(plant, level_loads()));
}

void both_ways(benchmark::internal::Benchmark* benchmark) { benchmark->ArgName("vector")->Arg(0)->Arg(1); }

BENCHMARK(dot_product)->Apply(both_ways);
BENCHMARK(coarse_correlation)->Apply(both_ways);
BENCHMARK(estimate)->Apply(both_ways)->Unit(benchmark::kMicrosecond);
BENCHMARK(fine_cost)->Apply(both_ways)->Unit(benchmark::kMillisecond);
BENCHMARK(fine_policy_and_breakdown)->Apply(both_ways)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace milkrun
