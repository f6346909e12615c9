#include "mip/bound/gamma_envelope.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "mip/linear/program.hpp"
#include "model/normal.hpp"

// The standardised sum has the characteristic function m(t) exp(-i p(t)). Its logarithm is a weighted mean of
// those of standardised gammas with scales from 0 to the largest variation, so m and p lie between the
// extremes of those. The inversion formulas are integrals over t, and are bounded by taking the worst m and p
// at each.
namespace milkrun {
namespace {

constexpr double frequency_step = 0.02;
constexpr double highest_frequency = 40;
constexpr double integration_error = 5e-4;  // Several times that of the midpoint rule with this step.
constexpr double score_step = 0.02;

/// The greatest value of m cos(angle + p), for any m and p that the frequency allows.
double greatest_wave(double scale, double frequency, double angle) {
  constexpr double steepest = 1.82;        // (u - atan u) / u² rises until just beyond this,
  constexpr double greatest_lag = 0.2274;  // where it is just below this.
  const double u = scale * frequency;
  const double lag = frequency * frequency * (u < steepest ? (u - std::atan(u)) / (u * u) : greatest_lag);
  const double turn = 2 * std::numbers::pi;
  const double wave =
      std::ceil(angle / turn) * turn <= angle + lag ? 1 : std::max(std::cos(angle), std::cos(angle + lag));
  return wave * std::exp(wave > 0 ? -std::log1p(u * u) / (2 * scale * scale) : -frequency * frequency / 2);
}

/// The integral of `term` over the frequencies, over pi. Beyond the highest, a term is at most m(t) / t.
template <class Term>
double inversion(double scale, Term term) {
  double sum = 0;
  for (int step = 0; step * frequency_step < highest_frequency; ++step)
    sum += frequency_step * term((step + 0.5) * frequency_step);
  const double beyond = scale * scale * std::pow(scale * highest_frequency, -1 / (scale * scale));
  return (sum + beyond) / std::numbers::pi + integration_error;
}

}  // namespace

GammaEnvelope gamma_envelope(double variation, double probability) {
  constexpr double least_scale =
      0.1;  // Any larger scale is valid, and this one has faded by the highest frequency.
  constexpr double highest_score = 4;  // The normal excess is then below the integration error.
  const double scale = std::max(variation, least_scale);
  GammaEnvelope envelope{normal_quantile(probability)};
  const auto most_below = [&](double score) {
    return 0.5 + inversion(scale, [&](double t) {
             return greatest_wave(scale, t, t * score - std::numbers::pi / 2) / t;
           });
  };
  while (envelope.score >= 0 && most_below(envelope.score) >= probability) envelope.score -= score_step;
  if (envelope.score < 0) return {-unbounded, unbounded};
  for (int step = 0; envelope.score + 5 * score_step * step < highest_score; ++step) {
    const double score = envelope.score + 5 * score_step * step;
    envelope.excess_slack = std::max(
        envelope.excess_slack, inversion(scale, [&](double t) {
          return (greatest_wave(scale, t, t * score) - std::exp(-t * t / 2) * std::cos(t * score)) / (t * t);
        }));
  }
  return envelope;
}

}  // namespace milkrun
