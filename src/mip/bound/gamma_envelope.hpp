#pragma once

namespace milkrun {

/// How far a sum of independent gamma and normal terms can lie on the good side of the normal distribution
/// with the same mean and deviation. Both figures are in deviations.
struct GammaEnvelope {
  double score = 0;  ///< The sum's quantile lies at least this far above its mean.
  /// Its expected excess over any level from there on is at least the normal one less this.
  double excess_slack = 0;
};

/// For the quantile at `probability`, where no term's deviation is more than `variation` times its mean. The
/// score is minus infinity if nothing better can be shown.
GammaEnvelope gamma_envelope(double variation, double probability);

}  // namespace milkrun
