#pragma once

#include <cstdint>
#include <vector>

#include "milkrun/distribution.hpp"

namespace milkrun {

/// Probability masses on the points (first + k) × step of some grid.
struct Lattice {
  std::int64_t first = 0;
  std::vector<double> mass = {};
};

/// A constant plus and minus independent random quantities: demand over several periods, a load, or a
/// net outflow. Normal terms merge into one. It points to the other terms, which must outlive it.
class RandomSum {
 public:
  struct Term {
    const Distribution* distribution;
    double sign;
  };

  RandomSum& operator+=(double constant);
  RandomSum& operator+=(const Distribution& term);
  RandomSum& operator-=(const Distribution& term);
  RandomSum& operator+=(const RandomSum& other);
  /// Adds an independent normal term.
  RandomSum& add_normal(double mean, double variance);
  /// Gives the normal terms the tails of a Surge. Adding this sum to another does not pass that on.
  RandomSum& set_surge(double ratio) {
    surge_ = ratio;
    return *this;
  }

  [[nodiscard]] double mean() const { return mean_; }
  [[nodiscard]] double variance() const { return variance_; }
  [[nodiscard]] double sd() const;
  [[nodiscard]] double surge() const { return surge_; }
  /// True of a constant too.
  [[nodiscard]] bool is_normal() const { return terms_.empty(); }
  /// The terms that are neither normal nor constant, and the variance of all the others.
  [[nodiscard]] const std::vector<Term>& terms() const { return terms_; }
  [[nodiscard]] double normal_variance() const { return normal_variance_; }

 private:
  void add(const Distribution& term, double sign);

  double mean_ = 0;
  double variance_ = 0;
  double normal_variance_ = 0;
  double surge_ = 1;
  std::vector<Term> terms_;
};

/// E[(X − mean)³]
double third_moment(const Distribution& distribution);
/// E[(X − mean)⁴] − 3 sd⁴, which adds up over independent terms.
double fourth_cumulant(const Distribution& distribution);

}  // namespace milkrun
