#include "simulation/dice.hpp"

#include <algorithm>
#include <boost/random/normal_distribution.hpp>
#include <cmath>

#include "model/supply_record.hpp"

namespace milkrun::simulation {
namespace {

/// Boost's is a ziggurat, and the same on every platform.
double standard_normal(Random& random) { return boost::random::normal_distribution<double>()(random); }

/// Marsaglia and Tsang's method, which is several times faster than Boost's.
double standard_gamma(double shape, Random& random) {
  const double factor = shape < 1 ? std::pow(random.uniform(), 1 / shape) : 1;
  const double centre = (shape < 1 ? shape + 1 : shape) - 1.0 / 3;
  const double spread = 1 / std::sqrt(9 * centre);
  while (true) {
    const double normal = standard_normal(random);
    const double root = 1 + spread * normal;
    if (root <= 0) continue;
    const double cube = root * root * root;
    const double square = normal * normal;
    const double uniform = random.uniform();
    if (uniform < 1 - 0.0331 * square * square ||
        std::log(uniform) < square / 2 + centre * (1 - cube + std::log(cube))) {
      return factor * centre * cube;
    }
  }
}

int draw_index(std::span<const double> chances, Random& random) {
  double left = random.uniform();
  int drawn = 0;
  for (int index = 0; index < std::ssize(chances) && left >= 0; ++index) {
    if (chances[index] > 0) drawn = index;
    left -= chances[index];
  }
  return drawn;
}

}  // namespace

Sampler::Sampler(const Distribution& distribution)
    : family_(distribution.sd > 0 ? distribution.family : Family::normal),
      location_(distribution.mean),
      scale_(distribution.sd),
      values_(distribution.values) {
  if (family_ == Family::gamma) {
    shape_ = std::pow(distribution.mean / distribution.sd, 2);
    scale_ = distribution.mean / shape_;
  } else if (family_ == Family::lognormal) {
    scale_ = std::sqrt(std::log1p(std::pow(distribution.sd / distribution.mean, 2)));
    location_ = std::log(distribution.mean) - scale_ * scale_ / 2;
  }
}

double Sampler::operator()(Random& random) const {
  if (family_ == Family::empirical) return values_[random.below(values_.size())];
  if (family_ == Family::gamma) return scale_ * standard_gamma(shape_, random);
  const double normal = location_ + scale_ * standard_normal(random);
  return family_ == Family::lognormal ? std::exp(normal) : normal;
}

Samplers::Samplers(const Instance& instance) : demand(instance->periods), supply(instance->periods) {
  for (int period = 0; period < instance->periods; ++period) {
    for (const Customer& customer : instance->customers) demand[period].emplace_back(customer.demand[period]);
    for (const Regime& regime : instance->producer.supply.regimes) {
      supply[period].emplace_back(regime.output[period]);
    }
  }
  if (forecast_days(instance->producer.supply) == 0) return;
  for (int period = 0; period < instance->periods; ++period) {
    outputs.push_back(supply_outcomes(instance->producer.supply, period));
  }
  for (const RecordedDay& day : instance->producer.supply.record) record.push_back(&day);
  std::ranges::sort(record, {}, [](const RecordedDay* day) { return std::pair(day->output, day->date); });
}

Dice::Dice(const Instance& instance, const Samplers& samplers, std::uint64_t seed, std::uint64_t stream)
    : transitions_(instance->producer.supply.transitions),
      samplers_(samplers),
      weather_(seed, 2 * stream),
      customers_(seed, 2 * stream + 1),
      forecaster_(seed, ~stream),
      regime_(draw_index(instance->producer.supply.regime_shares(), weather_)) {}

void Dice::draw(int period, Day& day) {
  if (transitions_.size() > 1) regime_ = draw_index(transitions_[regime_], weather_);
  day.period = period;
  day.regime = regime_;
  day.supply = samplers_.supply[period][regime_](weather_);
  const std::vector<Sampler>& samplers = samplers_.demand[period];
  for (std::size_t customer = 0; customer < samplers.size(); ++customer) {
    day.demands[customer] = samplers[customer](customers_);
  }
  if (!day.forecasts.empty()) draw_forecasts(day);
}

/// Takes those of a recorded day whose output ranks near this one's.
void Dice::draw_forecasts(Day& day) {
  constexpr double reach = 0.025;  // Some twenty days of a year's record to choose from.
  const double rank =
      rank_in(samplers_.outputs[day.period], std::max(day.supply, 0.0)) + forecaster_.uniform(-reach, reach);
  const auto count = static_cast<double>(samplers_.record.size());
  day.forecasts =
      samplers_.record[static_cast<std::size_t>(std::clamp(rank * count, 0.0, count - 1))]->forecasts;
}

}  // namespace milkrun::simulation
