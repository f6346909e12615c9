#include "simulation/regime_filter.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace milkrun::simulation {

RegimeFilter::RegimeFilter(const Instance& instance)
    : supply_(instance->producer.supply),
      banded_(std::all_of(supply_.regimes.begin(), supply_.regimes.end() - 1,
                          [](const Regime& regime) { return regime.up_to.has_value(); })),
      belief_(supply_.regime_shares()) {
  if (banded_) return;
  for (const Regime& regime : supply_.regimes) {
    distributions_.emplace_back();
    for (const Distribution& output : regime.output.values) {
      distributions_.back().emplace_back(RandomSum() += output);
      scale_ = std::max(scale_, output.mean + output.sd);
      lowest_ = std::min(lowest_, output.mean - 4 * output.sd);
      highest_ = std::max(highest_, output.mean + 4 * output.sd);
    }
  }
  if (scale_ == 0) scale_ = 1;
}

int RegimeFilter::observe(int period, double output) {
  const auto count = static_cast<int>(supply_.regimes.size());
  if (banded_) {
    int band = 0;
    while (band + 1 < count && output > supply_.regimes[band].up_to) ++band;
    return band;
  }
  skip();
  // No regime is ruled out for good: real days need not follow the chain.
  for (int regime = 0; regime < count; ++regime) {
    belief_[regime] =
        (belief_[regime] + 1e-6) * likelihood(regime, period, std::clamp(output, lowest_, highest_));
  }
  const double sum = std::accumulate(belief_.begin(), belief_.end(), 0.0);
  for (double& chance : belief_) chance /= sum;
  return static_cast<int>(std::ranges::max_element(belief_) - belief_.begin());
}

void RegimeFilter::skip() {
  std::vector<double> next(belief_.size());
  for (std::size_t from = 0; from < next.size(); ++from) {
    for (std::size_t to = 0; to < next.size(); ++to)
      next[to] += belief_[from] * supply_.transitions[from][to];
  }
  belief_ = std::move(next);
}

/// The density over a small window, which also exists for a constant and for a list of outcomes.
double RegimeFilter::likelihood(int regime, int period, double output) const {
  const Distribution& distribution = supply_.regimes[regime].output[period];
  const SumDistribution& chances = distributions_[regime][distributions_[regime].size() == 1 ? 0 : period];
  const double reach =
      std::max(distribution.sd * (distribution.family == Family::empirical ? 0.5 : 0.05), 1e-4 * scale_);
  // A normal output below 0 shows as 0.
  const double density = output <= 0
                             ? chances.cdf(1e-4 * scale_) / scale_
                             : (chances.cdf(output + reach) - chances.cdf(output - reach)) / (2 * reach);
  // An output that no regime explains goes to the nearest.
  const double distance = (output - distribution.mean) / scale_;
  return std::max(density, 0.0) + 1e-14 / (scale_ * (1e-4 + distance * distance));
}

}  // namespace milkrun::simulation
