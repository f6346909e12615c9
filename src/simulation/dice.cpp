#include "simulation/dice.hpp"

#include <algorithm>
#include <cmath>

#include "model/correlation.hpp"
#include "model/normal.hpp"
#include "model/sum_distribution.hpp"
#include "model/supply_record.hpp"

namespace milkrun::simulation {
namespace {

// A gamma's quantiles are tabulated at these scores. One in 150,000 lies beyond them.
constexpr double widest_score = 4.5;
constexpr int score_steps = 144;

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

/// Much of a simulation's time is spent here. With every call inlined, a copy of the generator stays in
/// registers.
[[gnu::flatten]] void draw_each(std::span<const Sampler> samplers, Random& random, std::span<double> values) {
  Random copy = random;
  for (std::size_t index = 0; index < samplers.size(); ++index) values[index] = samplers[index](copy);
  random = copy;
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
  if (family_ == Family::normal) [[likely]]
    return location_ + scale_ * standard_normal(random);
  if (family_ == Family::empirical) return values_[random.below(values_.size())];
  if (family_ == Family::gamma) return scale_ * standard_gamma(shape_, random);
  return std::exp(location_ + scale_ * standard_normal(random));
}

void Sampler::prepare_scores(const Distribution& distribution) {
  if (family_ != Family::gamma) return;
  const SumDistribution gamma(RandomSum() += distribution);
  for (int step = 0; step <= score_steps; ++step)
    by_score_.push_back(gamma.quantile(normal_cdf(widest_score * (2.0 * step / score_steps - 1))));
}

double Sampler::at_score(double score) const {
  if (family_ == Family::empirical) {
    const auto rank = static_cast<std::size_t>(normal_cdf(score) * static_cast<double>(values_.size()));
    return values_[std::min(rank, values_.size() - 1)];
  }
  if (family_ == Family::gamma) {
    const double at = std::max(score / widest_score + 1, 0.0) * score_steps / 2;
    const int below = std::min(static_cast<int>(at), score_steps - 1);
    return std::lerp(by_score_[below], by_score_[below + 1], at - below);
  }
  return family_ == Family::lognormal ? std::exp(location_ + scale_ * score) : location_ + scale_ * score;
}

Samplers::Samplers(const Instance& instance)
    : demand(instance->periods),
      supply(instance->periods),
      supply_factors(month_factors(instance->producer.supply.seasons)),
      demand_factors(has_seasonal_demand(instance.data()) ? months_a_year : 0),
      correlated(has_correlated_demand(instance.data())) {
  for (const Customer& customer : instance->customers) {
    const MonthFactors factors = month_factors(customer.seasons);
    for (std::size_t month = 0; month < demand_factors.size(); ++month)
      demand_factors[month].push_back(factors.at(month));
  }
  for (int period = 0; period < instance->periods; ++period) {
    for (const Customer& customer : instance->customers) {
      Sampler& sampler = demand[period].emplace_back(customer.demand[period]);
      if (correlated) sampler.prepare_scores(customer.demand[period]);
    }
    for (const Regime& regime : instance->producer.supply.regimes) {
      supply[period].emplace_back(regime.output[period]);
    }
  }
  if (forecast_days(instance->producer.supply) == 0) return;
  for (int period = 0; period < instance->periods; ++period) {
    outputs.push_back(supply_outcomes(instance->producer.supply, period));
  }
  for (const RecordedDay& day : instance->producer.supply.record) record.push_back(&day);
  std::ranges::sort(record, {}, [&](const RecordedDay* day) {
    return std::pair(usual_output(day->output, month_of(day->date)), day->date);
  });
}

Dice::Dice(const Instance& instance, const Samplers& samplers, std::uint64_t seed, std::uint64_t stream)
    : transitions_(instance->producer.supply.transitions),
      samplers_(samplers),
      weather_(seed, 2 * stream),
      customers_(seed, 2 * stream + 1),
      forecaster_(seed, ~stream),
      regime_(draw_index(instance->producer.supply.regime_shares(), weather_)) {
  if (samplers.correlated) noise_.emplace(instance.data(), customers_);
}

void Dice::draw(int period, Season season, Day& day) {
  if (transitions_.size() > 1) regime_ = draw_index(transitions_[regime_], weather_);
  day.period = period;
  day.season = season;
  day.regime = regime_;
  day.supply = samplers_.supply[period][regime_](weather_);
  if (!day.forecasts.empty()) draw_forecasts(day);
  day.supply *= samplers_.supply_factors.at(season.month);
  const std::vector<Sampler>& samplers = samplers_.demand[period];
  if (noise_) {
    const std::vector<double>& scores = noise_->next(customers_);
    for (std::size_t customer = 0; customer < samplers.size(); ++customer) {
      const Sampler& sampler = samplers[customer];
      // Any other family has tails of its own.
      day.demands[customer] =
          sampler.at_score(sampler.is_normal() ? scores[customer] : noise_->as_normal(scores[customer]));
    }
  } else {
    draw_each(samplers, customers_, day.demands);
  }
  if (samplers_.demand_factors.empty()) return;
  for (std::size_t customer = 0; customer < samplers.size(); ++customer)
    day.demands[customer] *= samplers_.demand_factors[season.month][customer];
}

/// Takes those of a recorded day whose output ranks near this one's.
void Dice::draw_forecasts(Day& day) {
  constexpr double reach = 0.025;  // Some twenty days of a year's record to choose from.
  const double rank =
      rank_in(samplers_.outputs[day.period], std::max(day.supply, 0.0)) + forecaster_.uniform(-reach, reach);
  const auto count = static_cast<double>(samplers_.record.size());
  const RecordedDay& like =
      *samplers_.record[static_cast<std::size_t>(std::clamp(rank * count, 0.0, count - 1))];
  for (std::size_t lead = 0; lead < day.forecasts.size(); ++lead) {
    day.forecasts[lead] = samplers_.usual_output(like.forecasts[lead], month_of(like.date)) *
                          samplers_.supply_factors.at(day.season.month);
  }
}

}  // namespace milkrun::simulation
