#pragma once

#include <vector>

#include "milkrun/instance.hpp"
#include "model/surge.hpp"
#include "support/random.hpp"

namespace milkrun::simulation {

/// Boost's is a ziggurat, and the same on every platform.
double standard_normal(Random& random);

/// A score for each customer and period, correlated as the instance says: standard normal, but for any surge.
class SharedNoise {
 public:
  SharedNoise(const InstanceData& data, Random& random);

  /// Those of the next period, which hold until the next call.
  const std::vector<double>& next(Random& random);

  /// The standard normal score of the same rank.
  [[nodiscard]] double as_normal(double score) const;

 private:
  /// One source of chance: a part that lasts and fades, and one that is new each period.
  double advance(double& lasting, Random& random) const;

  Surge surge_;
  bool surging_;
  double retention_;
  double lasting_share_;  ///< Of a source's variance.
  std::vector<double> loadings_;
  double shared_;
  std::vector<double> own_;
  std::vector<double> scores_;
};

}  // namespace milkrun::simulation
