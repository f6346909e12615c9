#include "model/random_sum.hpp"

#include <cmath>

namespace milkrun {

RandomSum& RandomSum::operator+=(double constant) { return add_normal(constant, 0); }

RandomSum& RandomSum::operator+=(const Distribution& term) {
  add(term, 1);
  return *this;
}

RandomSum& RandomSum::operator-=(const Distribution& term) {
  add(term, -1);
  return *this;
}

RandomSum& RandomSum::operator+=(const RandomSum& other) {
  mean_ += other.mean_;
  variance_ += other.variance_;
  normal_variance_ += other.normal_variance_;
  terms_.insert(terms_.end(), other.terms_.begin(), other.terms_.end());
  return *this;
}

RandomSum& RandomSum::add_normal(double mean, double variance) {
  mean_ += mean;
  variance_ += variance;
  normal_variance_ += variance;
  return *this;
}

double RandomSum::sd() const { return std::sqrt(variance_); }

void RandomSum::add(const Distribution& term, double sign) {
  if (term.family == Family::normal || term.sd == 0) {
    add_normal(sign * term.mean, term.sd * term.sd);
    return;
  }
  mean_ += sign * term.mean;
  variance_ += term.sd * term.sd;
  terms_.push_back({&term, sign});
}

double third_moment(const Distribution& distribution) {
  if (distribution.family == Family::normal || distribution.sd == 0) return 0;
  if (distribution.family == Family::empirical) {
    double cubes = 0;
    for (const double value : distribution.values) cubes += std::pow(value - distribution.mean, 3);
    return cubes / static_cast<double>(distribution.values.size());
  }
  const double spread = distribution.sd / distribution.mean;
  const double skewness = distribution.family == Family::gamma ? 2 * spread : spread * (3 + spread * spread);
  return skewness * std::pow(distribution.sd, 3);
}

double fourth_cumulant(const Distribution& distribution) {
  if (distribution.family == Family::normal || distribution.sd == 0) return 0;
  const double scale = std::pow(distribution.sd, 4);
  if (distribution.family == Family::empirical) {
    double powers = 0;
    for (const double value : distribution.values) powers += std::pow(value - distribution.mean, 4);
    return powers / static_cast<double>(distribution.values.size()) - 3 * scale;
  }
  const double square = std::pow(distribution.sd / distribution.mean, 2);
  return scale * square *
         (distribution.family == Family::gamma ? 6 : 16 + square * (15 + square * (6 + square)));
}

}  // namespace milkrun
