#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "milkrun/instance.hpp"
#include "policy/flexible/usual_month.hpp"

namespace milkrun::policy {

/// A quarter is long enough to measure a spread, and short enough to follow the seasons.
inline constexpr int remembered_periods = 91;

/// Nothing of a difference within the doubt, and nearly all of one that is twice as large.
double beyond_doubt(double difference, double doubt);

/// How a customer's use now compares with the instance's model of it in an average month.
struct Drift {
  double mean = 1;
  double spread = 1;
  double season = 1;  ///< The part of both that the model expects in this month.

  /// What a level must grow by, given its mean use and its safety stock. It never falls below the month's
  /// own, so that no tank ever holds less than it would under the fixed policy.
  [[nodiscard]] double growth(double use, double safety) const {
    return std::max((mean - 1) * use + (spread - 1) * safety, (season - 1) * (use + safety));
  }
};

/// Follows each customer's use over the last `remembered_periods`. A difference from the model counts only as
/// far as chance cannot explain it, so the model stays in force while it is right.
class RecentUse {
 public:
  explicit RecentUse(const UsualMonth& usual);

  /// The next period's use by customer; NaN where it is unknown.
  void add(int period, int month, std::span<const double> used);
  /// That use, as an average month would have given it.
  [[nodiscard]] std::span<const double> latest() const { return used_[newest_]; }
  [[nodiscard]] Drift drift(int customer, int month) const {
    const double season = usual_.demand_factors(month)[customer];
    return {season * drifts_[customer].mean, season * drifts_[customer].spread, season};
  }

 private:
  /// Sums over the known periods of a window.
  struct Window {
    void add(double sign, double use, const Distribution& model);

    double count = 0;
    double used = 0;
    double expected = 0;
    double variance = 0;
    double used_squared = 0;
    double product = 0;
    double expected_squared = 0;
  };

  /// The highest of any period's use, and at least a normal distribution's 0.
  struct Tails {
    double skewness = 0;
    double kurtosis = 0;
  };

  /// `doubt` scales how much is put down to chance.
  static Drift estimate(const Window& quarter, const Window& week, const Tails& tails, double doubt);

  const UsualMonth& usual_;
  const Instance& instance_;
  std::vector<int> periods_;  ///< A ring of the remembered periods,
  Matrix used_;               ///< and their use by customer.
  int newest_ = 0;
  std::vector<Window> quarters_;
  std::vector<Window> weeks_;
  std::vector<Drift> drifts_;
  std::vector<Tails> tails_;
};

}  // namespace milkrun::policy
