#include "purchasing/estimator.hpp"

#include <algorithm>
#include <cmath>

#include "purchasing/estimate/coarse_trading.hpp"
#include "purchasing/kernels.hpp"
#include "purchasing/regime_chain.hpp"

namespace milkrun {
namespace {

constexpr int most_cycles = 150;
constexpr double default_tolerance = 1e-4;  // Of a plan's total cost, between the two bounds.

/// What single precision can resolve of the values.
double rounding_noise(std::span<const TradePrices> prices, int top) {
  double largest = 0;
  for (const auto& [buy, sell, hold, order, shortage] : prices) {
    largest = std::max(largest, order + shortage + (std::abs(buy) + std::abs(sell) + hold) * top);
  }
  return 4e-7 * largest * std::sqrt(static_cast<double>(prices.size()));
}

std::vector<float> flat_transitions(const Plant& plant) {
  const purchasing::RegimeChain chain(plant);
  const double mixing = chain.phase_count > 1 ? 0.002 : 0;  // Joins the phases, so that the bounds meet.
  std::vector<float> flat;
  for (const std::vector<double>& row : chain.transitions) {
    for (int to = 0; to < chain.count(); ++to) {
      flat.push_back(static_cast<float>(std::lerp(row[to], chain.shares[to], mixing)));
    }
  }
  return flat;
}

}  // namespace

PurchasingEstimator::PurchasingEstimator(const Plant& plant, double other_costs, int cells)
    : grid_(plant, cells),
      regimes_(static_cast<int>(plant.supply.regimes.size())),
      transitions_(flat_transitions(plant)),
      relative_tolerance_(default_tolerance * std::pow(static_cast<double>(default_cells) / cells, 2)),
      settled_(static_cast<std::size_t>(regimes_) * grid_.padded),
      values_(settled_),
      expected_(settled_),
      by_position_(grid_.padded),
      anderson_(regimes_ * grid_.padded) {
  for (int period = 0; period < plant.periods; ++period) {
    prices_.push_back(purchasing::prices_of(plant, period, grid_.step));
    for (int regime = 0; regime < regimes_; ++regime) {
      const PerPeriod<Distribution>& output = plant.supply.regimes[regime].output;
      const bool as_first = period > 0 && output[period] == output[0];
      changes_.push_back(as_first ? changes_[regime] : purchasing::CoarseChange(output[period], grid_));
    }
  }
  least_tolerance_ = relative_tolerance_ * other_costs + rounding_noise(prices_, grid_.top);
}

double PurchasingEstimator::cost(std::span<const double> load_mean, std::span<const double> load_variance,
                                 double cutoff) {
  auto change = changes_.begin();
  for (std::size_t period = 0; period < prices_.size(); ++period) {
    for (int regime = 0; regime < regimes_; ++regime, ++change) {
      change->set_load(load_mean[period], load_variance[period], grid_, prices_[period]);
    }
  }
  values_ = settled_;
  anderson_.restart();
  constexpr double infinity = std::numeric_limits<double>::infinity();
  Bounds best{-infinity, infinity};
  double narrowest = infinity;
  for (int cycles = 0; cycles < most_cycles; ++cycles) {
    float* const result = anderson_.result();
    cycle(values_.data(), result);
    const auto [lower, upper] = take_out_gain(values_.data(), result, anderson_.change());
    if (lower > cutoff) return lower;
    const bool converged = upper - lower <= least_tolerance_ + relative_tolerance_ * std::abs(lower);
    if (converged || (cycles > most_cycles / 2 && upper - lower < narrowest)) {
      narrowest = upper - lower;
      std::copy_n(result, settled_.size(), settled_.begin());
    }
    if (converged) return (lower + upper) / 2;
    best = {std::max(best.lower, lower), std::min(best.upper, upper)};
    anderson_.propose(values_.data());
  }
  return (best.lower + best.upper) / 2;
}

void PurchasingEstimator::cycle(const float* values, float* earlier) {
  const std::ptrdiff_t row = grid_.padded;
  float* const expected = regimes_ == 1 ? earlier : expected_.data();
  for (auto period = std::ssize(prices_) - 1; period >= 0; --period) {
    for (std::ptrdiff_t regime = 0; regime < regimes_; ++regime) {
      const purchasing::CoarseOutside outside =
          coarse_least_costs(values + regime * row, prices_[period], grid_, by_position_.data());
      changes_[period * regimes_ + regime].expect(by_position_.data(), outside, grid_,
                                                  expected + regime * row);
    }
    for (std::ptrdiff_t regime = 0; regimes_ > 1 && regime < regimes_; ++regime) {
      purchasing::combine_rows(earlier + regime * row, expected, &transitions_[regime * regimes_], regimes_,
                               grid_.padded);
    }
    values = earlier;
  }
}

/// Bounds the cost by the least and greatest gain of a cycle, and centres both `earlier` and its `change`.
PurchasingEstimator::Bounds PurchasingEstimator::take_out_gain(const float* values, float* earlier,
                                                               float* change) const {
  const int length = regimes_ * grid_.padded;
  float lower = earlier[0] - values[0];
  float upper = lower;
  float sum = 0;
  for (int row = 0; row < length; row += grid_.padded) {
    for (int cell = row; cell <= row + grid_.top; ++cell) {
      change[cell] = earlier[cell] - values[cell];
      lower = std::min(lower, change[cell]);
      upper = std::max(upper, change[cell]);
      sum += change[cell];
    }
  }
  const float mean = sum / static_cast<float>(regimes_ * (grid_.top + 1));
  const float middle = earlier[grid_.top / 2];
  for (int row = 0; row < length; row += grid_.padded) {
    for (int cell = row; cell <= row + grid_.top; ++cell) {
      change[cell] -= mean;
      earlier[cell] -= middle;
    }
  }
  return {lower, upper};
}

}  // namespace milkrun
