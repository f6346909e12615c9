#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "model/random_sum.hpp"

namespace milkrun {

/// The distribution of a random quantity that is not constant, as `SumDistribution` uses it.
class Shape {
 public:
  virtual ~Shape() = default;

  [[nodiscard]] virtual double cdf(double x) const = 0;
  [[nodiscard]] virtual double quantile(double probability) const = 0;
  /// As `SumDistribution::cover`.
  [[nodiscard]] virtual double cover(double probability) const { return quantile(probability); }
  /// E[max(X − x, 0)]
  [[nodiscard]] virtual double excess(double x) const = 0;
  /// A range that holds all but about 1e-12 of the probability.
  [[nodiscard]] virtual std::pair<double, double> range() const {
    return {quantile(1e-12), quantile(1 - 1e-12)};
  }
};

/// A shape with a formula.
class SmoothShape : public Shape {
 public:
  /// Up to a constant factor.
  [[nodiscard]] virtual double density(double x) const = 0;
  /// The density changes little over a distance well below this; 0 if it has a sharp edge.
  [[nodiscard]] virtual double finest_detail() const = 0;
};

/// For a normal, gamma or lognormal distribution with a deviation above 0.
std::unique_ptr<SmoothShape> smooth_shape(const Distribution& distribution);

/// Outcomes in ascending order with their probabilities, each spread evenly over `width` (which may be 0).
/// `mean` is that of the quantity that they stand for, whose far upper tail may have been cut short.
std::unique_ptr<Shape> tabulated_shape(std::vector<double> outcomes, const std::vector<double>& probabilities,
                                       double width, double mean);

/// The shape of a sum that is not normal, less its mean, by convolution: exact for a few empirical terms,
/// and otherwise on a grid of 1/128 of the deviation or finer.
std::unique_ptr<Shape> convolved_shape(const RandomSum& sum);

/// The same from the characteristic function, which is quicker and exact to nine digits. Null unless the sum
/// has gamma terms that make it smooth enough, and no lognormal one.
std::unique_ptr<Shape> fourier_shape(const RandomSum& sum);

/// The shape of a sum whose normal terms have a surge, less its mean.
std::unique_ptr<Shape> surging_shape(const RandomSum& sum);

}  // namespace milkrun
