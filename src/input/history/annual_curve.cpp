#include "input/history/annual_curve.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>

#include "model/seasons.hpp"

namespace milkrun::input {
namespace {

constexpr int fewest_days_a_month = 7;
// The sun's height and the storm season need two waves. More would mostly fit the weather of the years at
// hand.
constexpr int smooth_waves = 2;
constexpr double one_wave_by_chance = 9.2;    // The 99% point of chi-squared with two degrees of freedom,
constexpr double two_waves_by_chance = 16.3;  // and the 99.7% point with four.

struct Months {
  explicit Months(const History& days) {
    for (const auto& [day, value] : days) {
      const int month = month_of(day);
      means.at(month) += (value - means.at(month)) / ++counts.at(month);
    }
    for (const auto& [day, value] : days)
      idle_days.at(month_of(day)) += value <= idle_share * means.at(month_of(day)) ? 1 : 0;
    std::vector<double> shares;
    for (int month = 0; month < months_a_year; ++month) {
      if (means.at(month) > 0) shares.push_back(idle(month));
    }
    std::ranges::sort(shares);
    usually_idle = shares.empty() ? 0 : shares[shares.size() / 2];
  }

  /// Whether it has nothing, or far more idle days than other months.
  [[nodiscard]] bool stands_still(int month) const {
    constexpr double more_idle = 0.4;  // Of its days. Calm weather never sets one month so far apart.
    return counts.at(month) > 0 && (means.at(month) == 0 || idle(month) > usually_idle + more_idle);
  }
  [[nodiscard]] double idle(int month) const { return 1.0 * idle_days.at(month) / counts.at(month); }

  static constexpr double idle_share = 0.1;  ///< Of the month's mean.
  MonthFactors means{};
  std::array<int, months_a_year> counts{};
  std::array<int, months_a_year> idle_days{};
  double usually_idle;
};

/// The variance that chance gives the logarithm of a month's mean. Days that resemble their neighbours are
/// worth fewer independent ones.
double chance_variance(const History& days, const Months& months) {
  double squares = 0;
  double products = 0;
  std::optional<std::pair<std::chrono::sys_days, double>> last;
  for (const auto& [day, value] : days) {
    const double mean = months.means.at(month_of(day));
    const double residual = months.stands_still(month_of(day)) ? 0 : value / mean - 1;
    squares += residual * residual;
    if (last && (day - last->first).count() == 1) products += residual * last->second;
    last = {day, residual};
  }
  const double persistence = squares > 0 ? std::clamp(products / squares, 0.0, 0.9) : 0;
  double variance = 0;
  for (const int count : months.counts)
    variance += squares / static_cast<double>(days.size()) / count / months_a_year;
  return variance * (1 + persistence) / (1 - persistence);
}

}  // namespace

std::optional<int> scarce_month(const History& days) {
  const Months months(days);
  for (int month = 0; month < months_a_year; ++month) {
    if (months.counts.at(month) < fewest_days_a_month) return month;
  }
  return {};
}

AnnualCurve fit_annual_curve(const History& days) {
  const Months months(days);
  const double annual_mean = mean_over_months(months.means);
  if (annual_mean <= 0) return {std::vector<double>(months_a_year, 1), 0, false};
  // A month of standstill is no part of a smooth curve, so it stays out of the waves and keeps its own mean.
  int working = 0;
  double usual = 0;
  for (int month = 0; month < months_a_year; ++month) {
    if (!months.stands_still(month)) usual += (months.means.at(month) - usual) / ++working;
  }
  MonthFactors logs{};
  for (int month = 0; month < months_a_year; ++month)
    logs.at(month) = months.stands_still(month) ? 0 : std::log(months.means.at(month) / usual);
  const double noise = months_a_year * chance_variance(days, months);
  std::vector<double> curve(months_a_year);
  double smooth_power = 0;
  bool uneven = working < months_a_year;
  for (int wave = 1; wave <= months_a_year / 2; ++wave) {
    const auto phase = [&](int month) {
      return std::polar(1.0, 2 * std::numbers::pi * wave * month / months_a_year);
    };
    std::complex<double> sum;
    for (int month = 0; month < months_a_year; ++month) sum += logs.at(month) * std::conj(phase(month));
    const double mirrored = 2 * wave == months_a_year ? 1 : 2;
    const double power = mirrored * std::norm(sum);
    if (wave <= smooth_waves) {
      smooth_power += power;
    } else if (power <= one_wave_by_chance * noise) {
      continue;
    } else {
      uneven = uneven || power > 2 * two_waves_by_chance * noise;
    }
    for (int month = 0; month < months_a_year; ++month)
      curve[month] += mirrored * (sum * phase(month)).real() / months_a_year;
  }
  for (int month = 0; month < months_a_year; ++month)
    curve[month] = months.stands_still(month) ? months.means.at(month) / usual : std::exp(curve[month]);
  const MonthFactors factors = month_factors(curve);
  return {
      {factors.begin(), factors.end()}, annual_mean, uneven || smooth_power > two_waves_by_chance * noise};
}

History without_seasons(const History& days, const std::vector<double>& seasons) {
  const MonthFactors factors = month_factors(seasons);
  const Months months(days);
  History ratios;
  for (const auto& [day, value] : days) {
    if (const double factor = factors.at(month_of(day)); factor > 0 && !months.stands_still(month_of(day)))
      ratios.emplace_hint(ratios.end(), day, value / factor);
  }
  return ratios;
}

}  // namespace milkrun::input
