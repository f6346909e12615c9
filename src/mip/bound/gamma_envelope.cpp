#include "mip/bound/gamma_envelope.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "mip/linear/program.hpp"
#include "model/normal.hpp"

// The standardised sum has the characteristic function m(t) exp(-i p(t)). Its logarithm is a weighted mean of
// those of standardised gammas with scales from 0 to the largest variation. The mean scale, which is half the
// skewness, nearly fixes m and p, so its range is cut into slices. The inversion formulas are integrals over
// t, and are bounded for each slice by taking the worst m and p at each t.
namespace milkrun {
namespace {

constexpr int skew_slices = 24;  // The envelope's distance from the normal falls in proportion.
constexpr double frequency_step = 0.02;
constexpr double highest_frequency = 40;
constexpr double faded = 1e-6;  // From this modulus on, the rest is far below the integration error.
constexpr double integration_error = 5e-4;  // Several times that of the midpoint rule with this step.

/// For a gamma, -2 log m / t² at w = (scale t)². It is convex and falls.
double damping(double w) { return std::log1p(w) / w; }

/// For a gamma, p / t² at u = scale t. Its ratio to u falls, and it is concave up to its peak.
double lag(double u) { return (u - std::atan(u)) / (u * u); }

/// The ranges of m and p at one frequency, for scales up to `largest` whose mean is from `low` to `high`.
/// Jensen's inequality gives one end of each, and a chord the other.
struct Wave {
  Wave(double t, double largest, double low, double high) : frequency(t) {
    constexpr double before_peak = 1.82;
    constexpr double above_peak = 0.2274;
    const double share = low / largest;
    least_modulus = std::exp(-t * t / 2 * std::lerp(1, damping(largest * largest * t * t), share * share));
    most_modulus = std::exp(-t * t / 2 * damping(high * largest * t * t));
    least_phase = t * t * share * lag(largest * t);
    most_phase = t * t * (high * t < before_peak ? lag(high * t) : above_peak);
  }

  /// Of m cos(angle + p).
  [[nodiscard]] double greatest(double angle) const {
    const double turn = 2 * std::numbers::pi;
    const double from = angle + least_phase;
    const double to = angle + most_phase;
    const double cosine = std::ceil(from / turn) * turn <= to ? 1 : std::max(std::cos(from), std::cos(to));
    return cosine * (cosine > 0 ? most_modulus : least_modulus);
  }

  double frequency;
  double least_modulus;
  double most_modulus;
  double least_phase;
  double most_phase;
};

/// The sums of one slice.
class SkewSlice {
 public:
  SkewSlice(double largest, int slice)
      // Beyond the highest frequency, a term is at most m(t) / t.
      : beyond_(largest * largest * std::pow(largest * highest_frequency, -1 / (largest * largest))) {
    const double width = largest / skew_slices;
    for (int step = 0; step * frequency_step < highest_frequency; ++step) {
      waves_.emplace_back((step + 0.5) * frequency_step, largest, slice * width, (slice + 1) * width);
      if (waves_.back().most_modulus < faded) break;
    }
  }

  /// No sum has a greater chance to lie below the score.
  [[nodiscard]] double most_below(double score) const {
    return 0.5 + inversion([&](const Wave& wave, double t) {
             return wave.greatest(t * score - std::numbers::pi / 2) / t;
           });
  }

  /// No sum's expected excess over the score is further below the normal one.
  [[nodiscard]] double excess_slack(double score) const {
    return inversion([&](const Wave& wave, double t) {
      return (wave.greatest(t * score) - std::exp(-t * t / 2) * std::cos(t * score)) / (t * t);
    });
  }

 private:
  /// At least the integral of `term` over the frequencies, over pi.
  template <class Term>
  [[nodiscard]] double inversion(Term term) const {
    double sum = beyond_;
    for (const Wave& wave : waves_) sum += frequency_step * term(wave, wave.frequency);
    return sum / std::numbers::pi + integration_error;
  }

  double beyond_;
  std::vector<Wave> waves_;
};

}  // namespace

GammaEnvelope gamma_envelope(double variation, double probability) {
  constexpr double least_scale = 0.1;   // Any larger is valid, and this has faded by the highest frequency.
  constexpr double highest_score = 4;   // The normal excess is then below the integration error.
  constexpr double score_step = 0.004;  // A few hundredths of a percent of a load.
  constexpr double slack_step = 0.1;    // The slack is so smooth that the integration error covers the gaps.
  std::vector<SkewSlice> slices;
  GammaEnvelope envelope{normal_quantile(probability)};
  for (int index = 0; index < skew_slices; ++index) {
    const SkewSlice& slice = slices.emplace_back(std::max(variation, least_scale), index);
    while (envelope.score >= 0 && slice.most_below(envelope.score) >= probability)
      envelope.score -= score_step;
  }
  if (envelope.score < 0) return {-unbounded, unbounded};
  for (const SkewSlice& slice : slices) {
    for (int step = 0; envelope.score + slack_step * step < highest_score; ++step)
      envelope.excess_slack =
          std::max(envelope.excess_slack, slice.excess_slack(envelope.score + slack_step * step));
  }
  return envelope;
}

}  // namespace milkrun
