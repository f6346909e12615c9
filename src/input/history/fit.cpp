#include "input/history/fit.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "input/history/annual_curve.hpp"
#include "input/history/diagnosis.hpp"
#include "input/text/words.hpp"
#include "model/calendar.hpp"
#include "model/seasons.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

constexpr std::size_t days_for_a_deviation = 2;

Distribution fit_distribution(std::vector<double> values, Family family) {
  const auto count = static_cast<double>(values.size());
  Distribution sample = Distribution::empirical(std::move(values));
  if (family == Family::empirical) return sample;
  // Matching moments keeps the mean, on which the balance of supply and demand depends.
  return {family, sample.mean, count > 1 ? sample.sd * std::sqrt(count / (count - 1)) : 0};
}

/// The top of each band but the last. Days with equal values stay together, so there may be fewer bands.
std::vector<double> band_edges(const History& days, std::size_t bands) {
  std::vector<double> sorted;
  for (const auto& [day, value] : days) sorted.push_back(value);
  std::ranges::sort(sorted);
  std::vector<double> edges;
  for (std::size_t band = 1; band < bands; ++band) {
    auto top = sorted.begin() + static_cast<std::ptrdiff_t>((band * sorted.size() + bands - 1) / bands - 1);
    // Days at full output form the last band.
    if (*top == sorted.back())
      top = std::ranges::lower_bound(sorted, sorted.back()) - (sorted.front() < sorted.back() ? 1 : 0);
    if (*top < sorted.back() && (edges.empty() || *top > edges.back())) edges.push_back(*top);
  }
  return edges;
}

std::size_t band_of(const std::vector<double>& edges, double value) {
  return static_cast<std::size_t>(std::ranges::lower_bound(edges, value) - edges.begin());
}

Matrix count_transitions(const History& days, const std::vector<double>& edges) {
  Matrix chances(edges.size() + 1, std::vector<double>(edges.size() + 1));
  std::vector<double> days_in_band(edges.size() + 1);
  for (auto today = days.begin(); today != days.end(); ++today) {
    ++days_in_band[band_of(edges, today->second)];
    const auto next = std::next(today);
    if (next == days.end() || next->first - today->first != std::chrono::days(1)) continue;
    ++chances[band_of(edges, today->second)][band_of(edges, next->second)];
  }
  for (std::vector<double>& row : chances) {
    if (std::ranges::max(row) == 0) row = days_in_band;  // Never seen to be followed by anything.
    const double total = std::accumulate(row.begin(), row.end(), 0.0);
    for (double& chance : row) chance /= total;
  }
  return chances;
}

PerPeriod<Distribution> fit_band(const Series& series, const History& days, const std::vector<double>& edges,
                                 std::size_t band, Family family, bool by_weekday) {
  std::vector<double> all;
  std::array<std::vector<double>, 7> on_weekday;
  for (const auto& [day, value] : days) {
    if (band_of(edges, value) != band) continue;
    all.push_back(value);
    on_weekday.at(static_cast<std::size_t>(weekday_of(day))).push_back(value);
  }
  if (!by_weekday) return fit_distribution(std::move(all), family);
  std::vector<Distribution> week;
  for (const std::vector<double>& values : on_weekday) {
    if (edges.empty() && values.size() < days_for_a_deviation) {
      throw InputError({series.source.place.problem(
          fmt::format("has {} to fit from; {} needs at least {} of each weekday, so add days or remove it",
                      counted(values.size(), weekday_name(static_cast<Weekday>(week.size()))),
                      series.source.spelling("by_weekday"), days_for_a_deviation))});
    }
    week.push_back(fit_distribution(values.empty() ? all : values, family));
  }
  return PerPeriod<Distribution>(std::move(week));
}

AnnualCurve curve_of(const Series& series) {
  if (const std::optional<int> month = scarce_month(series.days)) {
    throw InputError({series.source.place.problem(
        fmt::format("has too few days in {} to fit seasons from; give a week or more of every month, type 12 "
                    "monthly factors as an instance's \"seasons\", or remove {}",
                    month_name(*month), series.source.spelling("seasons")))});
  }
  return fit_annual_curve(series.days);
}

/// The year's mean at which a given curve has the same total over these days as they do.
double mean_under(const History& days, const std::vector<double>& seasons) {
  const MonthFactors factors = month_factors(seasons);
  double total = 0;
  double weight = 0;
  for (const auto& [day, value] : days) {
    total += value;
    weight += factors.at(month_of(day));
  }
  return total / weight;
}

/// A smooth curve leaves the mean of the ratios a little off, and the balance of supply and demand depends on
/// it.
void match_mean(Supply& model, double wanted) {
  double mean = 0;
  for (int day = 0; day < 7; ++day) mean += model.mean(day) / 7;
  if (mean <= 0) return;
  for (Regime& regime : model.regimes) regime.output = scaled(std::move(regime.output), wanted / mean);
}

}  // namespace

Fit fit_series(Series series, const FitOptions& options) {
  const std::optional<AnnualCurve> curve = options.seasons ? std::optional(curve_of(series)) : std::nullopt;
  Supply model;
  model.seasons = curve ? curve->factors : options.monthly;
  const History ratios = model.seasons.empty() ? History() : without_seasons(series.days, model.seasons);
  const History& days = model.seasons.empty() ? series.days : ratios;
  const std::size_t needed = days_for_a_deviation * static_cast<std::size_t>(options.regimes);
  if (days.size() < needed) {
    throw InputError({series.source.place.problem(
        fmt::format("has only {} to fit from; give at least {}{}", counted(days.size(), "usable day"), needed,
                    options.regimes > 1 ? ", or ask for fewer regimes" : ""))});
  }
  const Family family = options.family.value_or(options.regimes > 1 ? Family::empirical : Family::normal);
  const std::vector<double> edges = band_edges(days, static_cast<std::size_t>(options.regimes));
  model.regimes.resize(edges.size() + 1);
  for (std::size_t band = 0; band <= edges.size(); ++band) {
    model.regimes[band].output = fit_band(series, days, edges, band, family, options.by_weekday);
    if (band < edges.size()) model.regimes[band].up_to = edges[band];
  }
  model.transitions = count_transitions(days, edges);
  if (!model.seasons.empty())
    match_mean(model, curve ? curve->annual_mean : mean_under(series.days, model.seasons));
  Fit fit{std::move(series), options, {}, std::move(model)};
  fit.options.family = family;
  diagnose(fit);
  return fit;
}

Supply in_cycle(Supply model, const InstanceData& cycle) {
  for (Regime& regime : model.regimes) {
    if (regime.output.values.size() == 1) continue;
    std::vector<Distribution> by_period;
    by_period.reserve(cycle.periods);
    for (int period = 0; period < cycle.periods; ++period) {
      by_period.push_back(regime.output[static_cast<int>(weekday_of(cycle, period))]);
    }
    regime.output = PerPeriod<Distribution>(std::move(by_period));
  }
  return model;
}

}  // namespace milkrun::input
