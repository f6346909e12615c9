#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>

#include "model/normal.hpp"
#include "model/shape.hpp"

// The density as a Fourier series over a range that holds nearly all of it. Its coefficients are the
// characteristic function, which for a sum is the product of the terms' own.
namespace milkrun {
namespace {

using Complex = std::complex<double>;

constexpr double tail_exponent = 30;  // The range leaves out less than e to the minus this.
constexpr double last_coefficient =
    1e-9;                        // Later ones would change a probability by less than a tenth of that.
constexpr int most_waves = 400;  // Beyond this, a convolution is as quick.

double gamma_scale(const Distribution& gamma) { return gamma.sd * gamma.sd / gamma.mean; }

/// Without the checks for infinities that make the library's product slow.
Complex times(Complex left, Complex right) {
  return {left.real() * right.real() - left.imag() * right.imag(),
          left.real() * right.imag() + left.imag() * right.real()};
}

/// How far the sum can lie above its mean, or below it for a `side` of −1, by Bernstein's inequality.
double reach_of(const RandomSum& sum, double side) {
  double variance = sum.normal_variance();
  double scale = 0;
  double listed = 0;
  for (const auto& [term, sign] : sum.terms()) {
    if (term->family == Family::empirical) {
      listed += sign * side > 0 ? term->values.back() - term->mean : term->mean - term->values.front();
      continue;
    }
    variance += term->sd * term->sd;
    if (sign * side > 0) scale = std::max(scale, gamma_scale(*term));
  }
  return listed + std::sqrt(2 * tail_exponent * variance) + tail_exponent * scale;
}

/// The logarithm of the characteristic function of the gamma and normal terms, less their means.
Complex smooth_exponent(const RandomSum& sum, double frequency) {
  Complex exponent = -sum.normal_variance() * frequency * frequency / 2;
  Complex own;
  const RandomSum::Term* last = nullptr;
  for (const RandomSum::Term& term : sum.terms()) {
    if (term.distribution->family == Family::empirical) continue;
    if (last == nullptr || last->distribution != term.distribution || last->sign != term.sign) {
      const double scale = gamma_scale(*term.distribution);
      const double turn = term.sign * scale * frequency;
      own = term.distribution->mean / scale * Complex(-std::log1p(turn * turn) / 2, std::atan(turn) - turn);
    }
    last = &term;
    exponent += own;
  }
  return exponent;
}

class FourierShape final : public Shape {
 public:
  /// `waves` are the characteristic function at each multiple of the lowest frequency, from the first.
  FourierShape(double low, double high, double sd, std::vector<Complex> waves)
      : low_(low), length_(high - low), sd_(sd), waves_(std::move(waves)) {
    at_low_ = series(low_);
  }

  [[nodiscard]] double cdf(double x) const override {
    if (x <= low_ || x >= low_ + length_) return x <= low_ ? 0 : 1;
    return std::clamp(probability(x, series(x)), 0.0, 1.0);
  }

  /// Newton's method, kept within a bracket.
  [[nodiscard]] double quantile(double wanted) const override {
    constexpr int most_steps = 80;
    auto [below, above] = range();
    double x = std::clamp(sd_ * normal_quantile(wanted), below, above);
    for (int step = 0; step < most_steps; ++step) {
      const Sums sums = series(x);
      const double miss = probability(x, sums) - wanted;
      (miss < 0 ? below : above) = x;
      const double next = x - miss * length_ / (1 + 2 * sums.density);
      if (std::abs(next - x) < 1e-10 * sd_) return next;
      x = next > below && next < above ? next : (below + above) / 2;
    }
    return x;
  }

  [[nodiscard]] double excess(double x) const override {
    if (x <= low_ || x >= low_ + length_) return std::max(-x, 0.0);
    const double from_low = x - low_;
    const double slack =
        (from_low * from_low / 2 + 2 * (series(x).twice - at_low_.twice - from_low * at_low_.once)) / length_;
    return std::max(slack - x, 0.0);
  }

  [[nodiscard]] std::pair<double, double> range() const override { return {low_, low_ + length_}; }

 private:
  /// The waves at a point, and their first and second integrals.
  struct Sums {
    double density = 0;
    double once = 0;
    double twice = 0;
  };

  [[nodiscard]] Sums series(double x) const {
    const double lowest = 2 * std::numbers::pi / length_;
    const Complex turn = std::polar(1.0, -lowest * x);
    Complex phase = 1;
    Sums sums;
    double frequency = 0;
    for (const Complex wave : waves_) {
      phase = times(phase, turn);
      const Complex value = times(wave, phase);
      const double period = 1 / (frequency += lowest);
      sums.density += value.real();
      sums.once -= value.imag() * period;
      sums.twice -= value.real() * period * period;
    }
    return sums;
  }

  [[nodiscard]] double probability(double x, const Sums& sums) const {
    return (x - low_ + 2 * (sums.once - at_low_.once)) / length_;
  }

  double low_;
  double length_;
  double sd_;
  std::vector<Complex> waves_;
  Sums at_low_;
};

void multiply_by_listed(const RandomSum::Term& term, double lowest, std::vector<Complex>& waves) {
  std::vector<Complex> own(waves.size());
  for (const double value : term.distribution->values) {
    const Complex turn = std::polar(1.0, lowest * term.sign * (value - term.distribution->mean));
    Complex phase = 1 / static_cast<double>(term.distribution->values.size());
    for (Complex& wave : own) wave += phase = times(phase, turn);
  }
  std::ranges::transform(waves, own, waves.begin(), times);
}

}  // namespace

std::unique_ptr<Shape> fourier_shape(const RandomSum& sum) {
  const auto has = [&](Family family) {
    return std::ranges::any_of(
        sum.terms(), [&](const RandomSum::Term& term) { return term.distribution->family == family; });
  };
  if (has(Family::lognormal) || !has(Family::gamma)) return nullptr;
  const double low = -reach_of(sum, -1);
  const double high = reach_of(sum, 1);
  const double lowest = 2 * std::numbers::pi / (high - low);
  const double negligible = std::log(last_coefficient);
  if (smooth_exponent(sum, most_waves * lowest).real() > negligible) return nullptr;
  std::vector<Complex> waves;
  for (Complex exponent; exponent.real() > negligible;) {
    exponent = smooth_exponent(sum, static_cast<double>(waves.size() + 1) * lowest);
    waves.push_back(std::polar(std::exp(exponent.real()), exponent.imag()));
  }
  for (const RandomSum::Term& term : sum.terms()) {
    if (term.distribution->family == Family::empirical) multiply_by_listed(term, lowest, waves);
  }
  return std::make_unique<FourierShape>(low, high, sum.sd(), std::move(waves));
}

}  // namespace milkrun
