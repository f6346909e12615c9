#include "purchasing/estimate/coarse_change.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "model/normal.hpp"
#include "model/sum_distribution.hpp"
#include "purchasing/kernels.hpp"

namespace milkrun::purchasing {
namespace {

constexpr int tail_rows = 4;
// Samples of a normal density have its mean and variance once the variance, in cells, is past this range.
constexpr double narrow_variance = 0.4;
constexpr double wide_variance = 0.7;

/// Adds weights on the four cells round `mean` that have that mean and variance. With a `sharpening` of 0
/// they stay positive, and the variance may be larger.
void add_four_point(Stencil& stencil, double mean, double variance, double sharpening, double mass) {
  const double cell = std::floor(mean);
  const double right = mean - cell;
  const double left = 1 - right;
  const double missing = (variance - left * right) / 2;
  const double spread = missing < 0 ? sharpening * missing : missing;
  const std::array weights{spread * left, left + spread * (right - 2 * left),
                           right + spread * (left - 2 * right), spread * right};
  auto at = static_cast<std::size_t>(cell - 1 - stencil.first);
  for (const double weight : weights) stencil.weights[at++] += static_cast<float>(mass * weight);
}

void set_normal(Stencil& stencil, double mean, double variance, double sharpening) {
  const double sampled =
      std::clamp((variance - narrow_variance) / (wide_variance - narrow_variance), 0.0, 1.0);
  const int reach = sampled > 0 ? static_cast<int>(5 * std::sqrt(variance)) + 1 : 2;
  const int count = 2 * reach;
  stencil.first = std::floor(mean) + 1 - reach;
  stencil.weights.assign(count + widest_vector, 0);
  if (sampled > 0) {
    sample_normal(stencil.weights.data(), count, static_cast<float>(stencil.first - mean),
                  static_cast<float>(variance), static_cast<float>(sampled));
  }
  if (sampled < 1) add_four_point(stencil, mean, variance, sharpening, 1 - sampled);
  stencil.weights.resize(count);
}

/// Turns the moments of a normal quantity into those of its rounding to multiples of `step`.
void round_moments(double& mean, double& variance, double step) {
  const double sd = std::max(std::sqrt(variance) / step, 1e-9);
  const double centre = mean / step;
  const double nearest = std::round(centre);
  double first = 0;
  double second = 0;
  for (int cell = -4; cell <= 4; ++cell) {
    const double from = nearest + cell - 0.5 - centre;
    const double mass = normal_cdf((from + 1) / sd) - normal_cdf(from / sd);
    first += mass * cell;
    second += mass * cell * cell;
  }
  mean = (nearest + first) * step;
  variance = std::max(0.0, second - first * first) * step * step;
}

Stencil supply_stencil(const Distribution& supply, const CoarseGrid& grid) {
  constexpr int parts = 16;  // Of a cell.
  RandomSum sum;
  sum += supply;
  if (sum.is_normal()) return {};
  const SumDistribution distribution(sum);
  // Output beyond this is rare, and is kept as its mean.
  const double limit = std::min(distribution.quantile(1 - 1e-4), supply.mean + 40 * supply.sd) / grid.step;
  const double rare = 1 - distribution.cdf(limit * grid.step);
  const double rare_mean =
      limit + (rare > 1e-9 ? distribution.expected_excess(limit * grid.step) / rare / grid.step : 0);
  Stencil stencil{.first = std::floor(distribution.quantile(1e-7) / grid.step) - 2};
  stencil.weights.resize(static_cast<std::size_t>(rare_mean - stencil.first) + 4);
  add_four_point(stencil, rare_mean, 0, grid.smoothness, rare);
  double covered = 0;
  double moment = 0;
  for (int part = parts; stencil.first + static_cast<double>(part) / parts < limit; ++part) {
    const double from = stencil.first + static_cast<double>(part) / parts;
    const double to = std::min(from + 1.0 / parts, limit);
    const double next_covered = distribution.cdf(to * grid.step);
    const double next_moment = to * next_covered - distribution.expected_slack(to * grid.step) / grid.step;
    const double mass = next_covered - covered;
    if (mass <= 0) continue;
    add_four_point(stencil, std::clamp((next_moment - moment) / mass, from, to), 0, grid.smoothness, mass);
    covered = next_covered;
    moment = next_moment;
  }
  return stencil;
}

void convolve(const Stencil& left, const Stencil& right, Stencil& sum) {
  sum.first = left.first + right.first;
  sum.weights.assign(left.weights.size() + right.weights.size() - 1, 0);
  for (std::size_t at = 0; at < left.weights.size(); ++at) {
    add_scaled(&sum.weights[at], right.weights.data(), left.weights[at], right.weights.size());
  }
}

}  // namespace

CoarseChange::CoarseChange(const Distribution& supply, const CoarseGrid& grid)
    : supply_(supply_stencil(supply, grid)),
      supply_mean_(supply.mean),
      supply_variance_(supply.sd * supply.sd),
      taps_(2 * static_cast<std::size_t>(grid.padded)),
      tails_(static_cast<std::size_t>(tail_rows) * grid.padded) {}

void CoarseChange::set_load(double mean, double variance, const CoarseGrid& grid, const TradePrices& prices) {
  if (mean == load_mean_ && variance == load_variance_) return;
  load_mean_ = mean;
  load_variance_ = variance;

  const bool merged = supply_.weights.empty();
  double normal_mean = (merged ? supply_mean_ : 0) - mean;
  double normal_variance = (merged ? supply_variance_ : 0) + std::max(variance, 0.0);
  const double fine_square = grid.fine_step * grid.fine_step;
  if (merged && grid.fine_rounds && normal_variance < fine_square / 2) {
    round_moments(normal_mean, normal_variance, grid.fine_step);
  } else {
    normal_variance += std::min(fine_square / 12, normal_variance + supply_variance_);
  }
  const double square = grid.step * grid.step;
  set_normal(normal_, normal_mean / grid.step, normal_variance / square, grid.smoothness);
  if (!merged) convolve(normal_, supply_, sum_);
  tabulate(merged ? normal_ : sum_, (supply_variance_ + variance) / square, grid, prices);
}

void CoarseChange::tabulate(const Stencil& change, double variance, const CoarseGrid& grid,
                            const TradePrices& prices) {
  const int top = grid.top;
  const auto count = static_cast<int>(change.weights.size());
  // A change far beyond the store is tabulated nearer, and the rest of the way is priced by its line.
  const double nearer = std::clamp(change.first, -2.0 - top - count, top + 2.0);
  const auto first = static_cast<int>(nearer);
  const double rest = (change.first < nearer ? prices.buy : prices.sell) * (nearer - change.first);
  const auto weight = [&](int move) {
    return static_cast<unsigned>(move - first) < static_cast<unsigned>(count) ? change.weights[move - first]
                                                                              : 0;
  };

  std::ranges::fill(taps_, 0.0F);
  lowest_ = std::max(first, -top);
  highest_ = std::min(first + count - 1, top);
  for (int move = lowest_; move <= highest_; ++move) taps_[grid.padded - move] = change.weights[move - first];

  float* const below = tails_.data();
  float* const jump = below + grid.padded;
  float* const above = jump + grid.padded;
  float* const linear = above + grid.padded;
  // The fine grid is short from half its own step below 0. The slope's term needs a smooth density.
  const auto at_edge = static_cast<float>((1 - grid.fine_step / grid.step) / 2);
  const auto by_slope = static_cast<float>(grid.correction * std::clamp(2 * variance - 0.5, 0.0, 1.0) / 24);
  double chance = 0;
  double distance = 0;
  for (int move = first; move < std::min(first + count, -top); ++move) {
    chance += weight(move);
    distance += static_cast<double>(weight(move)) * (-top - move);
  }
  for (int stock = top; stock >= 0; --stock) {
    below[stock] = static_cast<float>(chance);
    jump[stock] = at_edge * weight(-stock) - by_slope * (weight(1 - stock) - weight(-1 - stock));
    linear[stock] = static_cast<float>(rest + prices.buy * distance);
    chance += weight(-stock);
    distance += chance;
  }
  chance = distance = 0;
  for (int move = std::max(first, top + 1); move < first + count; ++move) {
    chance += weight(move);
    distance += static_cast<double>(weight(move)) * (move - top);
  }
  for (int stock = 0; stock <= top; ++stock) {
    above[stock] = static_cast<float>(chance);
    linear[stock] -= static_cast<float>(prices.sell * distance);
    chance += weight(top - stock);
    distance += chance;
  }
}

void CoarseChange::expect(const float* inside, const CoarseOutside& outside, const CoarseGrid& grid,
                          float* expected) const {
  const std::array<float, tail_rows> factors{outside.below, outside.jump, outside.above, 1};
  combine_rows(expected, tails_.data(), factors.data(), tail_rows, grid.padded);
  add_correlation(expected, inside, grid.top + 1, &taps_[grid.padded], lowest_, highest_);
}

}  // namespace milkrun::purchasing
