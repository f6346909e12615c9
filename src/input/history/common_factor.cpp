#include "input/history/common_factor.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

#include "input/history/annual_curve.hpp"
#include "model/calendar.hpp"
#include "model/surge.hpp"

namespace milkrun::input {
namespace {

constexpr int factoring_rounds = 40;
constexpr int longest_lag = 28;  // Beyond four weeks, what a year's record shows is drift.
constexpr double notable_correlation = 0.1;
constexpr double tail_score = 2.5;  // Where the loads of a plan begin to overflow, in deviations.

/// One series in deviations from its model.
struct Scores {
  double sd = 0;                             ///< Of an average day.
  std::vector<std::pair<int, double>> days;  ///< By their number from the first day of any series.
};

class Panel {
 public:
  explicit Panel(const std::vector<const Fit*>& fits) {
    Day first = Day::max();
    for (const Fit* fit : fits) first = std::min(first, fit->series.days.begin()->first);
    for (const Fit* fit : fits) {
      Scores& scores = series_.emplace_back();
      const History ratios =
          fit->model.seasons.empty() ? History() : without_seasons(fit->series.days, fit->model.seasons);
      const PerPeriod<Distribution>& model = fit->model.regimes.front().output;
      for (const auto& [day, value] : fit->model.seasons.empty() ? fit->series.days : ratios) {
        const Distribution& usual = model[static_cast<int>(weekday_of(day))];

        if (usual.sd <= 1e-9 * usual.mean) continue;
        scores.days.emplace_back((day - first).count(), (value - usual.mean) / usual.sd);
        scores.sd += usual.sd / static_cast<double>(fit->series.days.size());
        span_ = std::max(span_, scores.days.back().first + 1);
      }
    }
  }

  /// For each day, the sum over its series of `term(index, score)`.
  template <class Term>
  [[nodiscard]] std::vector<double> by_day(Term term) const {
    std::vector<double> sums(span_);
    for (std::size_t index = 0; index < series_.size(); ++index) {
      for (const auto& [day, score] : series_[index].days) sums[day] += term(index, score);
    }
    return sums;
  }

  /// Over all days and pairs of series, the sum of the products of `term`.
  template <class Term>
  [[nodiscard]] double over_pairs(Term term) const {
    double sum = 0;
    for (const double total : by_day(term)) sum += total * total;
    for (const double own :
         by_day([&](std::size_t index, double score) { return std::pow(term(index, score), 2); }))
      sum -= own;
    return sum;
  }

  /// Least squares on the correlations between different series: each is regressed on the others' factor in
  /// turn.
  [[nodiscard]] std::vector<double> loadings() const {
    std::vector<double> loadings(series_.size(), 0.5);
    for (int round = 0; round < factoring_rounds; ++round) {
      const auto factor = by_day([&](std::size_t index, double score) { return loadings[index] * score; });
      const auto weight =
          by_day([&](std::size_t index, double) { return loadings[index] * loadings[index]; });
      for (std::size_t index = 0; index < series_.size(); ++index) {
        double& loading = loadings[index];
        double products = 0;
        double squares = 0;
        for (const auto& [day, score] : series_[index].days) {
          products += score * (factor[day] - loading * score);
          squares += weight[day] - loading * loading;
        }
        // Whole steps would swing back and forth for ever.
        loading = (loading + (squares > 1e-12 ? std::clamp(products / squares, 0.0, 1.0) : 0)) / 2;
      }
    }
    const double seen =
        over_pairs([&](std::size_t index, double score) { return series_[index].sd * score; });
    const double modelled =
        over_pairs([&](std::size_t index, double) { return series_[index].sd * loadings[index]; });
    const double scale = seen > 0 && modelled > 0 ? std::sqrt(seen / modelled) : 0;
    for (double& loading : loadings) loading = std::min(scale * loading, 1.0);
    return loadings;
  }

  /// The correlation of the total with itself after 1, 2, ... days.
  [[nodiscard]] std::vector<double> total_memory() const {
    std::vector<double> totals =
        by_day([&](std::size_t index, double score) { return series_[index].sd * score; });
    const auto weights = by_day([&](std::size_t index, double) { return series_[index].sd; });
    std::vector<double> covariances;
    for (int lag = 0; lag <= longest_lag; ++lag) {
      double products = 0;
      double weight = 0;
      for (int day = lag; day < span_; ++day) {
        products += totals[day] * totals[day - lag];
        weight += weights[day] * weights[day - lag];
      }
      covariances.push_back(weight > 0 ? products / weight : 0);
    }
    std::vector<double> correlations;
    for (int lag = 1; lag <= longest_lag && covariances[0] > 0; ++lag)
      correlations.push_back(covariances[lag] / covariances[0]);
    return correlations;
  }

  /// The mean excess over `tail_score` of loads like those of a plan, in their own deviations.
  [[nodiscard]] double tail_excess() const {
    constexpr std::size_t usual_stops = 4;
    constexpr int usual_gap = 2;
    double excess = 0;
    double count = 0;
    for (std::size_t first = 0; first < series_.size(); first += usual_stops) {
      std::vector<std::optional<double>> totals(span_);
      for (std::size_t index = first; index < std::min(first + usual_stops, series_.size()); ++index) {
        for (const auto& [day, score] : series_[index].days)
          totals[day] = totals[day].value_or(0) + series_[index].sd * score;
      }
      std::vector<double> loads;
      for (int day = 0; day + usual_gap <= span_; ++day) {
        const auto gap = std::span(totals).subspan(day, usual_gap);
        if (std::ranges::count(gap, std::optional<double>()) > 0) continue;
        loads.push_back(0);
        for (const std::optional<double>& total : gap) loads.back() += total.value_or(0);
      }
      const double sd = std::sqrt(std::inner_product(loads.begin(), loads.end(), loads.begin(), 0.0) /
                                  static_cast<double>(loads.size()));
      for (const double load : loads) excess += sd > 0 ? std::max(load / sd - tail_score, 0.0) : 0;
      count += static_cast<double>(loads.size());
    }
    return count > 0 ? excess / count : 0;
  }

 private:
  std::vector<Scores> series_;
  int span_ = 0;
};

/// Least squares, in which a lag counts for less the longer it is. Memory that chance could explain is left
/// at 0.
void fit_memory(const std::vector<double>& seen, double days, DemandCorrelation& correlation) {
  constexpr int retentions = 100;
  constexpr double standard_errors = 2;
  if (seen.empty() || seen.front() < standard_errors / std::sqrt(days)) return;
  double best = 0;
  for (int step = 1; step < retentions; ++step) {
    const double retention = 1.0 * step / retentions;
    double products = 0;
    double squares = 0;
    for (int lag = 0; lag < std::ssize(seen); ++lag) {
      products += seen[lag] * std::pow(retention, lag) / (lag + 1);
      squares += std::pow(retention, 2 * lag) / (lag + 1);
    }
    const double memory = std::clamp(products / squares, 0.0, retention);
    if (const double explained = memory * (2 * products - memory * squares); explained > best) {
      best = explained;
      correlation.memory = memory;
      correlation.retention = retention;
    }
  }
}

/// The least surge that gives loads the tail that was seen, if that is heavier than chance would make a
/// normal one.
double fit_surge(double seen, double days) {
  constexpr double excess_sd = 0.035;  // Of a standard normal's excess over `tail_score`.
  constexpr double standard_errors = 2;
  constexpr double largest = 4;  // More would make the calm days so tight that service is overstated.
  constexpr int steps = 100;
  const auto excess = [](double ratio) {
    return Surge(ratio).mean_of(
        [](double multiplier) { return expected_positive_part(-tail_score, multiplier); });
  };
  if (days == 0 || seen <= excess(1) + standard_errors * excess_sd / std::sqrt(days)) return 1;
  int step = 0;
  while (step < steps && excess(std::lerp(1, largest, 1.0 * step / steps)) < seen) ++step;
  return std::lerp(1, largest, 1.0 * step / steps);
}

}  // namespace

std::optional<std::string> CommonFactor::warning() const {
  constexpr double standard_errors = 3;
  if (shared_days == 0 ||
      correlation.between_customers < std::max(notable_correlation, standard_errors / std::sqrt(shared_days)))
    return {};
  return fmt::format(
      "{} histories move together, with a mean correlation of {:.2f}, which the model ignores, so it "
      "understates "
      R"(overflows and purchasing; for demand, set "demand_correlation" to "history" in the instance)",
      loadings.size(), correlation.between_customers);
}

CommonFactor fit_common_factor(const std::vector<const Fit*>& fits) {
  const Panel panel(fits);
  CommonFactor factor{.loadings = panel.loadings()};
  const std::vector<double> counts = panel.by_day([](std::size_t, double) { return 1.0; });
  const auto days_with = [&](int series) {
    return static_cast<int>(std::ranges::count_if(counts, [&](double count) { return count >= series; }));
  };
  factor.shared_days = days_with(2);
  if (factor.shared_days > 0) {
    factor.correlation.between_customers = std::clamp(panel.over_pairs([&](std::size_t index, double) {
      return factor.loadings[index];
    }) / panel.over_pairs([](std::size_t, double) { return 1.0; }),
                                                      0.0, 1.0);
  }
  fit_memory(panel.total_memory(), days_with(1), factor.correlation);
  factor.correlation.surge = fit_surge(panel.tail_excess(), days_with(1));
  return factor;
}

}  // namespace milkrun::input
