#pragma once

#include <cmath>
#include "model/surge.hpp"

// A load's quantile without a convolution, for the search. It is the Cornish-Fisher expansion, in which the
// term of the kurtosis is set for each customer so that the expansion gives that customer's own quantile
// exactly.
namespace milkrun {

/// What makes a demand differ from a normal one. Each field adds up over customers.
struct Skew {
  double third = 0;  ///< The third central moment.
  double tail = 0;   ///< What the quantile has beyond the terms of the skewness, times the deviation cubed.
  double doubt = 0;  ///< How far the plain expansion is off, in deviations, times the variance.

  Skew& operator+=(const Skew& other) {
    third += other.third;
    tail += other.tail;
    doubt += other.doubt;
    return *this;
  }
};

class LoadEstimate {
 public:
  /// For the standard normal's quantile `score`.
  explicit LoadEstimate(double score)
      : score_(score),
        per_skewness_((score * score - 1) / 6),
        per_square_(-score * (2 * score * score - 5) / 36),
        per_kurtosis_(score * (score * score - 3) / 24) {}

  /// From one demand's variance, third and fourth cumulants, and real quantile less its mean.
  [[nodiscard]] Skew skew_of(double variance, double third, double fourth, double above_mean) const {
    if (variance <= 0) return {};
    const double sd = std::sqrt(variance);
    const double rest = above_mean / sd - deviations(third / (variance * sd));
    return {third, rest * variance * variance,
            std::abs(rest - per_kurtosis_ * fourth / (variance * variance)) * variance};
  }

  /// With a `caution` of 1 it leans to the safe side, so that a load which passes should pass the real test
  /// too.
  [[nodiscard]] double above_mean(double sd, const Skew& skew, double caution = 1) const {
    constexpr double per_doubt = 0.25;  // Of the customers' doubt. A sum is nearer normal than its terms.
    constexpr double least_caution = 0.001;
    const double inverse = 1 / (sd + 1e-60);
    const double per_variance = inverse * inverse;
    return sd * (deviations(skew.third * per_variance * inverse) + skew.tail * per_variance * per_variance +
                 caution * (per_doubt * skew.doubt * per_variance + least_caution));
  }

 private:
  [[nodiscard]] double deviations(double skewness) const {
    return score_ + skewness * (per_skewness_ + per_square_ * skewness);
  }

  double score_;
  double per_skewness_;
  double per_square_;
  double per_kurtosis_;
};

/// The mean of what a demand has beyond its own mean plus `room`, from its deviation and third moment.
double estimated_excess(double room, double sd, double third, const Surge& surge);

}  // namespace milkrun
