#pragma once

#include <span>
#include <vector>

#include "milkrun/instance.hpp"

namespace milkrun::policy {

/// Supply is noisier than use, so a modest change in it takes a year to show.
inline constexpr int remembered_balances = 364;

/// Follows how much more the plant has made, and how much less the customers have used, than the model
/// expects. Stock that is held against a shortage is wasted in such a time.
class RecentSurplus {
 public:
  explicit RecentSurplus(const Instance& instance);

  /// The next period's supply and use by customer; NaN where unknown.
  void add(int period, double supply, std::span<const double> used);
  /// Per period, as far as chance cannot explain it. Never negative.
  [[nodiscard]] double surplus() const;

 private:
  /// Sums over known periods.
  struct Departure {
    double count = 0;
    double gain = 0;  ///< Over the model's mean.
    double variance = 0;
  };

  /// The sums over the last so many periods.
  struct Window {
    explicit Window(int periods) : ring(periods) {}
    void add(const Departure& next);
    /// `persistence` multiplies the variance.
    [[nodiscard]] double surplus(double persistence) const;

    std::vector<Departure> ring;
    std::size_t oldest = 0;
    Departure sum;
  };

  const Instance& instance_;
  std::vector<Departure> modelled_supply_;  ///< By period, with its mean as the gain.
  double persistence_;
  double use_persistence_;
  Window use_;
  Window quarter_supply_;
  Window year_supply_;
};

}  // namespace milkrun::policy
