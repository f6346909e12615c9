#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "milkrun/instance.hpp"
#include "support/random.hpp"

namespace milkrun::simulation {

/// Draws from one distribution, which must outlive it.
class Sampler {
 public:
  explicit Sampler(const Distribution& distribution);

  double operator()(Random& random) const;

 private:
  Family family_;
  double location_;
  double scale_;
  double shape_ = 0;
  std::span<const double> values_;
};

/// A sampler for every random quantity of an instance.
struct Samplers {
  explicit Samplers(const Instance& instance);

  std::vector<std::vector<Sampler>> demand;  ///< [period][customer]
  std::vector<std::vector<Sampler>> supply;  ///< [period][regime]
};

/// One stream of random days. Supply and demand have a sequence each, so that two runs with the same seed
/// meet the same demand whatever their supply.
class Dice {
 public:
  Dice(const Instance& instance, const Samplers& samplers, std::uint64_t seed, std::uint64_t stream);

  /// Moves the weather on by a period, and draws the output.
  double supply(int period);
  void demand(int period, std::span<double> demands);
  double between(double low, double high) { return weather_.uniform(low, high); }

  [[nodiscard]] int regime() const { return regime_; }
  void set_regime(int regime) { regime_ = regime; }

 private:
  const Matrix& transitions_;
  const Samplers& samplers_;
  Random weather_;
  Random customers_;
  int regime_;
};

}  // namespace milkrun::simulation
