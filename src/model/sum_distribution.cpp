#include "model/sum_distribution.hpp"

#include <optional>

#include "model/convolution.hpp"
#include "model/normal.hpp"
#include "model/shape.hpp"

namespace milkrun {
namespace {

/// The terms as one distribution, if they are a single lognormal or gammas of one scale.
std::optional<Distribution> closed_form(const RandomSum& sum) {
  if (sum.normal_variance() > 0) return {};
  const Distribution& first = *sum.terms().front().distribution;
  const auto scale = [](const Distribution& gamma) { return gamma.sd * gamma.sd / gamma.mean; };
  double mean = 0;
  for (const auto& [term, sign] : sum.terms()) {
    const bool alone = sum.terms().size() == 1 && term->family == Family::lognormal;
    const bool adds_up = term->family == Family::gamma && std::abs(scale(*term) / scale(first) - 1) < 1e-12;
    if (sign < 0 || !(alone || adds_up)) return {};
    mean += term->mean;
  }
  return Distribution{first.family, mean, sum.sd()};
}

}  // namespace

SumDistribution::SumDistribution(const RandomSum& sum) : mean_(sum.mean()), sd_(sum.sd()) {
  if (sum.surge() > 1 && sum.normal_variance() > 0) {
    shape_ = surging_shape(sum);
    shift_ = mean_;
    return;
  }
  if (sum.is_normal() || sd_ == 0) return;
  const std::optional<Distribution> known = closed_form(sum);
  shape_ = known ? std::unique_ptr<Shape>(smooth_shape(*known)) : fourier_shape(sum);
  if (!shape_) shape_ = convolved_shape(sum);
  shift_ = known ? mean_ - known->mean : mean_;
}

double SumDistribution::cdf(double x) const {
  if (shape_) return shape_->cdf(x - shift_);
  if (sd_ > 0) return normal_cdf((x - mean_) / sd_);
  return x >= mean_ - 1e-12 * std::abs(mean_) ? 1 : 0;
}

double SumDistribution::quantile(double probability) const {
  return shape_ ? shift_ + shape_->quantile(probability) : mean_ + sd_ * normal_quantile(probability);
}

double SumDistribution::cover(double probability) const {
  return shape_ ? shift_ + shape_->cover(probability) : quantile(probability);
}

double SumDistribution::expected_excess(double x) const {
  return shape_ ? shape_->excess(x - shift_) : expected_positive_part(mean_ - x, sd_);
}

Lattice SumDistribution::rounded_to(double step) const {
  double low = mean_ - 7 * sd_;
  double high = mean_ + 7 * sd_;
  if (shape_) {
    const auto [shape_low, shape_high] = shape_->range();
    low = shift_ + shape_low;
    high = std::min(shift_ + shape_high, mean_ + 256 * sd_);
  }
  // A constant halfway between two points goes to each equally, as in the limit of a small deviation.
  const auto below = [&](double x) {
    return shape_ ? cdf(x) : normal_cdf((x - mean_) / std::max(sd_, 1e-9 * step));
  };
  Lattice lattice{static_cast<std::int64_t>(std::floor(low / step)), {}};
  const auto last = static_cast<std::int64_t>(std::ceil(high / step));
  double reached = 0;
  for (std::int64_t cell = lattice.first; cell <= last; ++cell) {
    const double next = cell == last ? 1 : std::max(reached, below((static_cast<double>(cell) + 0.5) * step));
    lattice.mass.push_back(next - reached);
    reached = next;
  }
  trim_and_normalise(lattice);
  return lattice;
}

}  // namespace milkrun
