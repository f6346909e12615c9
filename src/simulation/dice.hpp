#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "milkrun/instance.hpp"
#include "simulation/days.hpp"
#include "simulation/shared_noise.hpp"
#include "support/random.hpp"

namespace milkrun::simulation {

/// Draws from one distribution, which must outlive it.
class Sampler {
 public:
  explicit Sampler(const Distribution& distribution);

  double operator()(Random& random) const;
  /// The outcome that has the rank of a standard normal score. `prepare_scores` must come first.
  [[nodiscard]] double at_score(double score) const;
  [[nodiscard]] bool is_normal() const { return family_ == Family::normal; }
  void prepare_scores(const Distribution& distribution);

 private:
  Family family_;
  double location_;
  double scale_;
  double shape_ = 0;
  std::span<const double> values_;
  std::vector<double> by_score_;  ///< A gamma's quantiles, which are slow to find.
};

/// A sampler for every random quantity of an instance.
struct Samplers {
  explicit Samplers(const Instance& instance);

  std::vector<std::vector<Sampler>> demand;  ///< [period][customer]
  std::vector<std::vector<Sampler>> supply;  ///< [period][regime]
  std::vector<std::vector<double>> outputs;  ///< By period, ascending. Only where supply is forecast,
  std::vector<const RecordedDay*> record;    ///< as is this, by ascending output for its month.
  MonthFactors supply_factors;
  Matrix demand_factors;  ///< [month][customer], if demand has seasons.
  bool correlated;

  /// An output as an average month would have given it.
  [[nodiscard]] double usual_output(double output, int month) const {
    return supply_factors.at(month) > 0 ? output / supply_factors.at(month) : 0;
  }
};

/// One stream of random days. Supply, demand and forecasts have a sequence each, so that two runs with the
/// same seed meet the same demand whatever their supply.
class Dice {
 public:
  Dice(const Instance& instance, const Samplers& samplers, std::uint64_t seed, std::uint64_t stream);

  /// Moves the weather on by a period, and draws all of the day.
  void draw(int period, Season season, Day& day);
  double between(double low, double high) { return weather_.uniform(low, high); }

  void set_regime(int regime) { regime_ = regime; }

 private:
  void draw_forecasts(Day& day);

  const Matrix& transitions_;
  const Samplers& samplers_;
  Random weather_;
  Random customers_;
  Random forecaster_;
  int regime_;
  std::optional<SharedNoise> noise_;
};

}  // namespace milkrun::simulation
