#include "search/load_model.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <numbers>
#include <numeric>

#include "search/tuning.hpp"

namespace milkrun {
namespace {

/// The orthonormal cosines and sines that span all profiles with a sum of 0.
Matrix waves(std::size_t periods) {
  Matrix waves(periods - 1, std::vector<double>(periods));
  for (std::size_t index = 0; index < waves.size(); ++index) {
    const std::size_t frequency = index / 2 + 1;
    const double height = std::sqrt((2 * frequency == periods ? 1 : 2) / static_cast<double>(periods));
    for (std::size_t period = 0; period < periods; ++period) {
      const double angle =
          2 * std::numbers::pi * static_cast<double>(frequency * period) / static_cast<double>(periods);
      waves[index][period] = height * (index % 2 == 0 ? std::cos(angle) : std::sin(angle));
    }
  }
  return waves;
}

std::uint64_t next_identity() {
  static std::atomic<std::uint64_t> last = 0;
  return ++last;
}

double dot(std::span<const double> left, const double* right) {
  return std::inner_product(left.begin(), left.end(), right, 0.0);
}

}  // namespace

LoadModel::LoadModel(int periods)
    : identity_(next_identity()),
      periods_(periods),
      linear_(periods_),
      curvature_(periods_ * periods_),
      per_variance_(periods_) {}

LoadModel LoadModel::quadratic(YearEstimator& estimator, const LoadProfile& centre, double reach) {
  LoadModel model(static_cast<int>(centre.mean.size()));
  if (reach > 0) model.fit_means(estimator, centre, reach);
  model.fit_variances(estimator, centre);
  return model;
}

LoadModel LoadModel::separable(YearEstimator& estimator, const LoadProfile& centre) {
  LoadModel model(static_cast<int>(centre.mean.size()));
  model.fit_variances(estimator, centre);
  const double level =
      std::accumulate(centre.mean.begin(), centre.mean.end(), 0.0) / static_cast<double>(model.periods_);
  if (level <= 0) return model;
  model.points_per_unit_ = (curve_points - 1) / (2 * level);
  for (std::size_t period = 0; period < model.periods_; ++period) {
    std::vector<double> mean = centre.mean;
    for (int point = 0; point < curve_points; ++point) {
      mean[period] = point / model.points_per_unit_;
      model.curves_.push_back(estimator.cost(mean, centre.variance));
    }
  }
  return model;
}

void LoadModel::fit_means(YearEstimator& estimator, const LoadProfile& centre, double reach) {
  const Matrix basis = waves(periods_);
  const double step = reach * std::sqrt(static_cast<double>(periods_));
  const double base = estimator.cost(centre.mean, centre.variance);
  // The slope and the curvature along the sum of two waves, scaled to unit length.
  const auto probe = [&](std::size_t one, std::size_t other) {
    const auto moved = [&](double length) {
      std::vector<double> mean = centre.mean;
      length /= one == other ? 2 : std::numbers::sqrt2;
      for (std::size_t period = 0; period < periods_; ++period) {
        mean[period] += length * (basis[one][period] + basis[other][period]);
      }
      return estimator.cost(mean, centre.variance);
    };
    const double up = moved(step);
    const double down = moved(-step);
    return std::pair((up - down) / (2 * step), (up + down - 2 * base) / (step * step));
  };
  const auto add_curvature = [&](std::size_t one, std::size_t other, double curvature) {
    for (std::size_t cell = 0; cell < curvature_.size(); ++cell) {
      curvature_[cell] += curvature * basis[one][cell / periods_] * basis[other][cell % periods_];
    }
  };
  // Near a level load the waves do not interact, so long cycles can do without the costly cross terms.
  const bool cross_terms = periods_ <= search_tuning.load_model.cross_term_periods;
  std::vector<double> own(basis.size());
  for (std::size_t wave = 0; wave < basis.size(); ++wave) {
    const auto [slope, curvature] = probe(wave, wave);
    own[wave] = curvature;
    add_curvature(wave, wave, curvature);
    for (std::size_t period = 0; period < periods_; ++period) linear_[period] += slope * basis[wave][period];
    for (std::size_t other = 0; cross_terms && other < wave; ++other) {
      const double cross = probe(wave, other).second - (own[wave] + own[other]) / 2;
      add_curvature(wave, other, cross);
      add_curvature(other, wave, cross);
    }
  }
  for (std::size_t period = 0; period < periods_; ++period) {
    linear_[period] -= dot(centre.mean, &curvature_[period * periods_]);
  }
}

void LoadModel::fit_variances(YearEstimator& estimator, const LoadProfile& centre) {
  const auto periods = static_cast<double>(periods_);
  const double step = std::accumulate(centre.variance.begin(), centre.variance.end(), 0.0) / periods;
  if (step <= 0) return;
  for (std::size_t period = 0; period < periods_; ++period) {
    std::vector<double> variance = centre.variance;
    variance[period] += step;
    per_variance_[period] = estimator.cost(centre.mean, variance) / step;
  }
  const double average = std::accumulate(per_variance_.begin(), per_variance_.end(), 0.0) / periods;
  for (double& slope : per_variance_) slope -= average;
}

double LoadModel::value(const LoadProfile& loads) const {
  double value = dot(loads.mean, linear_.data()) + own_term(loads.mean, loads.variance);
  for (std::size_t period = 0; !curves_.empty() && period < periods_; ++period)
    value += curve(period, loads.mean[period]);
  return value;
}

void LoadModel::slopes(std::span<const double> others, std::span<double> slopes) const {
  for (std::size_t period = 0; period < periods_; ++period) {
    slopes[period] = linear_[period] + dot(others, &curvature_[period * periods_]);
  }
}

double LoadModel::own_term(std::span<const double> mean, std::span<const double> variance) const {
  double value = dot(variance, per_variance_.data());
  for (std::size_t period = 0; period < periods_; ++period) {
    if (mean[period] != 0) value += mean[period] * dot(mean, &curvature_[period * periods_]) / 2;
  }
  return value;
}

}  // namespace milkrun
