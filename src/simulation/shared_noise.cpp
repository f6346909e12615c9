#include "simulation/shared_noise.hpp"

#include <boost/random/normal_distribution.hpp>
#include <cmath>

#include "model/correlation.hpp"

namespace milkrun::simulation {

double standard_normal(Random& random) { return boost::random::normal_distribution<double>()(random); }

SharedNoise::SharedNoise(const InstanceData& data, Random& random)
    : surge_(data.demand_correlation.surge),
      surging_(random.uniform() < Surge::share),
      retention_(data.demand_correlation.retention),
      lasting_share_(data.demand_correlation.memory > 0 ? data.demand_correlation.memory / retention_ : 0),
      shared_(standard_normal(random)),
      scores_(data.customers.size()) {
  for (int customer = 0; customer < std::ssize(data.customers); ++customer) {
    loadings_.push_back(factor_loading(data, customer));
    own_.push_back(standard_normal(random));
  }
}

double SharedNoise::advance(double& lasting, Random& random) const {
  const double fresh = standard_normal(random);
  if (lasting_share_ == 0) return fresh;
  lasting = retention_ * lasting + std::sqrt(1 - retention_ * retention_) * standard_normal(random);
  return std::sqrt(lasting_share_) * lasting + std::sqrt(1 - lasting_share_) * fresh;
}

const std::vector<double>& SharedNoise::next(Random& random) {
  constexpr double ending = 1 / Surge::spell_periods;
  if (surge_ && random.uniform() < (surging_ ? ending : ending * Surge::share / (1 - Surge::share)))
    surging_ = !surging_;
  const double multiplier = surging_ ? surge_.high() : surge_.calm();
  const double factor = advance(shared_, random);
  for (std::size_t customer = 0; customer < scores_.size(); ++customer) {
    const double loading = loadings_[customer];
    scores_[customer] =
        multiplier * (loading * factor + std::sqrt(1 - loading * loading) * advance(own_[customer], random));
  }
  return scores_;
}

double SharedNoise::as_normal(double score) const {
  return surge_ ? std::copysign(normal_quantile(surge_.cdf(-std::abs(score))), score) : score;
}

}  // namespace milkrun::simulation
