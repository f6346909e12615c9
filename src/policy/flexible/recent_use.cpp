#include "policy/flexible/recent_use.hpp"

#include <algorithm>
#include <cmath>

#include "model/random_sum.hpp"
#include "simulation/policy.hpp"

namespace milkrun::policy {
namespace {

constexpr int week_periods = 7;  // Catches a step in use that the quarter's mean would take weeks to show.
// In standard errors. Each is tested afresh every day, so it takes this much for false alarms to cost next to
// nothing. The week's windows are many more, so it must show more.
constexpr double quarter_doubt = 3;
constexpr double week_doubt = 5;
// Once several sites have drifted beyond doubt, the model is out of date, and the others need show only this
// share of the quarter's doubt.
constexpr double doubt_when_outdated = 0.5;
constexpr std::size_t sites_for_one_that_drifts = 8;
constexpr std::size_t fewest_that_drift = 2;
constexpr double fewest_for_spread = 7;
constexpr double least_factor = 0.05;  // A site that has stood still may open again.

/// `beyond_doubt` for a sum of `count` periods' use. Skewed use is high by chance more often (Cornish and
/// Fisher).
double sum_beyond_doubt(double difference, double variance, double count, double skewness, double errors) {
  const double widened = errors + (errors * errors - 1) * skewness / 6 / std::sqrt(count);
  return beyond_doubt(difference, widened * std::sqrt(std::max(variance, 0.0)));
}

}  // namespace

double beyond_doubt(double difference, double doubt) {
  if (std::abs(difference) <= doubt) return 0;
  const double square = doubt * doubt / (difference * difference);
  return difference * (1 - square * square);
}

void RecentUse::Window::add(double sign, double use, const Distribution& model) {
  if (std::isnan(use)) return;
  count += sign;
  used += sign * use;
  expected += sign * model.mean;
  variance += sign * model.sd * model.sd;
  used_squared += sign * use * use;
  product += sign * use * model.mean;
  expected_squared += sign * model.mean * model.mean;
}

RecentUse::RecentUse(const UsualMonth& usual)
    : usual_(usual),
      instance_(usual.instance()),
      periods_(remembered_periods),
      used_(remembered_periods, std::vector<double>(instance_->customers.size(), simulation::unknown)),
      quarters_(instance_->customers.size()),
      weeks_(quarters_),
      drifts_(quarters_.size()) {
  for (const Customer& customer : instance_->customers) {
    Tails& tails = tails_.emplace_back();
    for (const Distribution& use : customer.demand.values) {
      if (use.sd == 0) continue;
      tails.skewness = std::max(tails.skewness, third_moment(use) / std::pow(use.sd, 3));
      tails.kurtosis = std::max(tails.kurtosis, fourth_cumulant(use) / std::pow(use.sd, 4));
    }
  }
}

void RecentUse::add(int period, int month, std::span<const double> used) {
  newest_ = (newest_ + 1) % remembered_periods;
  const int week_ago = (newest_ + remembered_periods - week_periods) % remembered_periods;
  for (std::size_t customer = 0; customer < used.size(); ++customer) {
    const PerPeriod<Distribution>& model = instance_->customers[customer].demand;
    quarters_[customer].add(-1, used_[newest_][customer], model[periods_[newest_]]);
    weeks_[customer].add(-1, used_[week_ago][customer], model[periods_[week_ago]]);
    const double season = usual_.demand_factors(month)[customer];
    const double use = used_[newest_][customer] = season > 0 ? used[customer] / season : simulation::unknown;
    quarters_[customer].add(1, use, model[period]);
    weeks_[customer].add(1, use, model[period]);
    drifts_[customer] = estimate(quarters_[customer], weeks_[customer], tails_[customer], 1);
  }
  periods_[newest_] = period;
  const auto drifted =
      std::ranges::count_if(drifts_, [](const Drift& drift) { return drift.mean != 1 || drift.spread != 1; });
  if (static_cast<std::size_t>(drifted) < fewest_that_drift + used.size() / sites_for_one_that_drifts) return;
  for (std::size_t customer = 0; customer < used.size(); ++customer) {
    drifts_[customer] =
        estimate(quarters_[customer], weeks_[customer], tails_[customer], doubt_when_outdated);
  }
}

Drift RecentUse::estimate(const Window& quarter, const Window& week, const Tails& tails, double doubt) {
  if (quarter.count < 1 || quarter.expected <= 0) return {};
  const double ratio = quarter.used / quarter.expected;
  Drift drift;
  drift.mean += sum_beyond_doubt(quarter.used - quarter.expected, quarter.variance, quarter.count,
                                 tails.skewness, doubt * quarter_doubt) /
                quarter.expected;
  double widening = 1;  // Of the variance.
  if (quarter.count >= fewest_for_spread && quarter.variance > 0) {
    const double squares =
        quarter.used_squared - 2 * ratio * quarter.product + ratio * ratio * quarter.expected_squared;
    const double seen = squares / quarter.variance * quarter.count / (quarter.count - 1);
    // The logarithm of a measured variance is far nearer normal than the variance is.
    const double error = std::sqrt((2 + tails.kurtosis) / (quarter.count - 1));
    if (seen > 1 + doubt * quarter_doubt * error)
      widening = std::exp(beyond_doubt(std::log(seen), doubt * quarter_doubt * error));
  }
  if (week.count >= 1 && week.expected > 1e-9 * quarter.expected) {
    drift.mean += sum_beyond_doubt(week.used - drift.mean * week.expected, widening * week.variance,
                                   week.count, tails.skewness, week_doubt) /
                  week.expected;
  }
  drift.mean = std::max(drift.mean, least_factor);
  // A site that grows varies more too, and sooner than its spread can be measured.
  drift.spread = std::max(std::sqrt(widening), drift.mean);
  return drift;
}

}  // namespace milkrun::policy
