#include "input/history/diagnosis.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "input/history/annual_curve.hpp"
#include "input/text/words.hpp"
#include "model/calendar.hpp"
#include "model/seasons.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

using Kind = Caveat::Kind;

constexpr double beyond_chance = 3;  // Standard errors.
constexpr std::size_t enough_days = 28;
constexpr double notable_change = 0.15;  // Of the mean.

struct Point {
  double time;  ///< In days.
  double value;
  std::size_t weekday;
};
using Points = std::vector<Point>;

template <class Term>
double average(const Points& points, Term term) {
  double sum = 0;
  for (const Point& point : points) sum += term(point);
  return sum / static_cast<double>(points.size());
}

/// What is left of each value when `explained` is taken from it.
template <class Explained>
Points residuals(Points points, Explained explained) {
  for (Point& point : points) point.value -= explained(point);
  return points;
}

// These take residuals, whose mean is 0.
double variance(const Points& points) {
  return average(points, [](const Point& point) { return point.value * point.value; });
}

double skewness(const Points& points) {
  const double cubes = average(points, [](const Point& point) { return std::pow(point.value, 3); });
  const double scale = std::pow(variance(points), 1.5);
  return scale > 0 ? cubes / scale : 0;
}

std::optional<double> correlation(const Points& points) {
  double products = 0;
  int pairs = 0;
  for (std::size_t index = 1; index < points.size(); ++index) {
    if (points[index].time - points[index - 1].time != 1) continue;
    products += points[index].value * points[index - 1].value;
    ++pairs;
  }
  if (pairs < 2 || variance(points) == 0) return {};
  return std::clamp(products / pairs / variance(points), -1.0, 1.0);
}

double mean_of(const History& days) {
  std::vector<double> values;
  for (const auto& [day, value] : days) values.push_back(value);
  return Distribution::empirical(std::move(values)).mean;
}

Points centred(const History& days) {
  const double mean = mean_of(days);
  Points points;
  for (const auto& [day, value] : days)
    points.push_back({static_cast<double>(day.time_since_epoch().count()), value - mean,
                      static_cast<std::size_t>(weekday_of(day))});
  return points;
}

/// How many days it takes to tell as much as one independent day would, as they resemble their neighbours.
double days_per_independent(const Points& points) {
  const double persistence = std::clamp(correlation(points).value_or(0), 0.0, 0.95);
  return (1 + persistence) / (1 - persistence);
}

/// The least-squares line through residuals.
struct Line {
  explicit Line(const Points& points) {
    const double middle = average(points, [](const Point& point) { return point.time; });
    spread = average(points, [&](const Point& point) { return std::pow(point.time - middle, 2); });
    slope = average(points, [&](const Point& point) { return (point.time - middle) * point.value; }) / spread;
    around = residuals(points, [&](const Point& point) { return slope * (point.time - middle); });
  }

  double spread;  ///< The variance of the times.
  double slope;
  Points around;
};

class Diagnosis {
 public:
  explicit Diagnosis(Fit& fit)
      : fit_(fit),
        statistics_(fit.statistics),
        count_(static_cast<double>(fit.series.days.size())),
        centred_(centred(fit.series.days)) {
    statistics_.mean = mean_of(fit.series.days);
    statistics_.sd = std::sqrt(variance(centred_) * count_ / (count_ - 1));
    statistics_.skewness = skewness(centred_);
    statistics_.correlation = correlation(centred_);
    if (!fit.model.seasons.empty()) centred_ = centred(without_seasons(fit.series.days, fit.model.seasons));
  }

  void run() {
    check_length();
    const Points levelled = check_seasons();
    if (!check_trend(levelled)) check_drift(levelled);
    const Points within_weekdays = check_weekdays();
    if (fit_.model.regimes.size() == 1) {
      const Points& unexplained = fit_.options.by_weekday ? within_weekdays : centred_;
      // Below this, what varies is rounding error, or too small to matter.
      if (std::sqrt(variance(unexplained)) <= 1e-6 * statistics_.mean) return check_regimes();
      check_skew(unexplained);
      check_correlation(unexplained);
    }
    check_regimes();
  }

 private:
  void add(Kind kind, std::string text) { fit_.series.caveats.push_back({kind, std::move(text)}); }

  [[nodiscard]] std::string spelt(const char* key) const { return fit_.series.source.spelling(key); }

  void check_length() {
    const std::size_t wanted =
        enough_days * static_cast<std::size_t>(fit_.options.regimes) * (fit_.options.by_weekday ? 2 : 1);
    if (centred_.size() >= wanted) return;
    add(Kind::few_days, fmt::format("the fit rests on only {}; give {} or more for estimates to rely on",
                                    counted(centred_.size(), "day"), wanted));
  }

  /// Returns the days without any seasons that they have, modelled or not.
  Points check_seasons() {
    constexpr double notable_swing = 1.2;  // Of the best month over the worst.
    constexpr std::size_t two_years = 700;
    const History& days = fit_.series.days;
    if (fit_.options.seasons && days.size() < two_years) {
      add(Kind::seasons,
          "the seasons rest on less than two years, in which one season's weather or a change of level "
          "passes for the rule; give more years if you have them");
    }
    if (fit_.options.seasons || scarce_month(days)) return centred_;
    if (!fit_.options.monthly.empty()) return check_given_seasons();
    const AnnualCurve curve = fit_annual_curve(days);
    const auto [low, high] = std::ranges::minmax_element(curve.factors);
    if (!curve.beyond_chance || *high < notable_swing * *low) return centred_;
    // Steady growth makes the late months look rich too, and is the simpler account if it explains as much.
    Points levelled = centred(without_seasons(days, curve.factors));
    const Line line(centred_);
    if (variance(line.around) <=
            variance(residuals(
                centred_,
                [&](const Point& point) {
                  return statistics_.mean *
                         (curve.factors[month_of(Day(std::chrono::days(std::lround(point.time))))] - 1);
                })) &&
        days.size() < two_years)
      return centred_;
    add(Kind::seasons,
        fmt::format(
            "there are seasons, which the model ignores, so it understates the costs: a mean of about {} in "
            "{} and {} in {}; set {}{}",
            readable(*low * curve.annual_mean), month_name(static_cast<int>(low - curve.factors.begin())),
            readable(*high * curve.annual_mean), month_name(static_cast<int>(high - curve.factors.begin())),
            spelt("seasons"), fit_.series.source.spelling.as_options ? "" : " to true"));
    return levelled;
  }

  Points check_given_seasons() {
    const MonthFactors given = month_factors(fit_.options.monthly);
    const AnnualCurve seen = fit_annual_curve(fit_.series.days);
    int worst = 0;
    const auto gap = [&](int month) { return std::abs(given.at(month) - seen.factors[month]); };
    for (int month = 1; month < months_a_year; ++month) worst = gap(month) > gap(worst) ? month : worst;
    if (gap(worst) < notable_change) return centred_;
    add(Kind::seasons,
        fmt::format("the given seasons do not match the history, which has a factor of {:.2f} in {} against "
                    "their {:.2f}; check them, or set {} to true to fit them",
                    seen.factors[worst], month_name(worst), given.at(worst), spelt("seasons")));
    return centred(without_seasons(fit_.series.days, seen.factors));
  }

  /// Returns whether there is one.
  bool check_trend(const Points& points) {
    const Line line(points);
    statistics_.trend = line.slope * (points.back().time - points.front().time);
    const double error =
        std::sqrt(variance(line.around) / line.spread * days_per_independent(line.around) / count_);
    if (count_ < 10 || std::abs(line.slope) <= beyond_chance * error ||
        std::abs(statistics_.trend) < notable_change * statistics_.mean)
      return false;
    add(Kind::trend,
        fmt::format("there is a trend, which the model ignores: a {} of {} ({:.0f}% of the mean) from the "
                    "first day to the last; {}",
                    line.slope > 0 ? "rise" : "fall", readable(std::abs(statistics_.trend)),
                    100 * std::abs(statistics_.trend) / statistics_.mean, against_drift()));
    return true;
  }

  /// A level that wanders: one quarter's mean lies far from the whole's.
  void check_drift(const Points& points) {
    constexpr std::ptrdiff_t quarter = 91;
    constexpr double farthest_by_chance = 4;  // Standard errors, as it is the farthest of many.
    const std::ptrdiff_t quarters = std::ssize(points) / quarter;
    if (quarters < 2) return;
    Points within;
    double farthest = 0;
    for (std::ptrdiff_t index = 0; index < quarters; ++index) {
      const Points own(points.end() - (index + 1) * quarter, points.end() - index * quarter);
      const double mean = average(own, [](const Point& point) { return point.value; });
      if (std::abs(mean) > std::abs(farthest)) farthest = mean;
      std::ranges::copy(residuals(own, [&](const Point&) { return mean; }), std::back_inserter(within));
    }
    const double error = std::sqrt(variance(within) * days_per_independent(within) / quarter);
    if (std::abs(farthest) <= std::max(farthest_by_chance * error, notable_change * statistics_.mean)) return;
    add(Kind::drift,
        fmt::format("the level drifts, which the model ignores: one quarter lies {:.0f}% {} the mean; {}",
                    100 * std::abs(farthest) / statistics_.mean, farthest > 0 ? "above" : "below",
                    against_drift()));
  }

  [[nodiscard]] std::string against_drift() const {
    return fmt::format("keep recent days with {}{}, or run the policy flexible, which follows recent use",
                       spelt("from"),
                       fit_.model.seasons.empty() ? ", or one season with " + spelt("months")
                                                  : " as long as they cover a year");
  }

  /// A one-way analysis of variance. Returns what the weekdays leave unexplained.
  Points check_weekdays() {
    std::array<double, 7> effects{};
    std::array<int, 7> counts{};
    for (const Point& point : centred_)
      effects.at(point.weekday) += (point.value - effects.at(point.weekday)) / ++counts.at(point.weekday);
    for (std::size_t day = 0; day < 7; ++day) {
      if (counts.at(day) > 0) statistics_.weekday_means.at(day) = statistics_.mean + effects.at(day);
    }
    Points within = residuals(centred_, [&](const Point& point) { return effects.at(point.weekday); });
    if (fit_.options.by_weekday || count_ < 14) return within;
    const double freedom = count_ - 7;
    const double critical =
        3.74 + 30 / freedom + 360 / (freedom * freedom);  // Close to the 99.9% point of F(6, freedom).
    const auto [low, high] = std::ranges::minmax_element(effects);
    if ((variance(centred_) - variance(within)) / 6 > critical * variance(within) / freedom &&
        *high - *low > 0.1 * statistics_.mean) {
      add(Kind::weekdays,
          fmt::format("there is a weekday pattern, which the model ignores: a mean of {} on {}s and {} on "
                      "{}s; set {}",
                      readable(statistics_.mean + *low),
                      weekday_name(static_cast<Weekday>(low - effects.begin())),
                      readable(statistics_.mean + *high),
                      weekday_name(static_cast<Weekday>(high - effects.begin())), spelt("by_weekday")));
    }
    return within;
  }

  void check_skew(const Points& unexplained) {
    if (fit_.options.family == Family::empirical) return;
    const double cv = std::sqrt(variance(unexplained)) / statistics_.mean;
    double modelled = 0;
    if (fit_.options.family == Family::gamma) modelled = 2 * cv;
    if (fit_.options.family == Family::lognormal) modelled = cv * (3 + cv * cv);
    const double seen = skewness(unexplained);
    // A sample's skewness is the less certain, the more skewed its source.
    if (std::abs(seen - modelled) < std::max(0.5, beyond_chance * std::sqrt(6 / count_)) * (1 + modelled))
      return;
    add(Kind::skew,
        fmt::format(
            R"(the days are skewed in a way that the model ignores: a skewness of {:.2f} against its {:.2f}; set {} to {}"empirical")",
            seen, modelled, spelt("distribution"), modelled == 0 && seen > 0 ? R"("gamma" or )" : ""));
  }

  void check_correlation(const Points& unexplained) {
    const double seen = correlation(unexplained).value_or(0);
    if (std::abs(seen) < std::max(0.2, beyond_chance / std::sqrt(count_))) return;
    add(Kind::correlation,
        fmt::format("there is a day-to-day correlation of {:.2f}, which the model ignores, so it {}states "
                    "the swings over several days; for supply, set {} (such as 5), and for demand, set "
                    "\"demand_correlation\" to \"history\" in the instance",
                    seen, seen > 0 ? "under" : "over", spelt("regimes")));
  }

  void check_regimes() {
    const Supply& model = fit_.model;
    if (std::ssize(model.regimes) < fit_.options.regimes) {
      add(Kind::regimes, fmt::format("many days have the same value, so there are only {}, not {}",
                                     counted(model.regimes.size(), "regime"), fit_.options.regimes));
    }
    if (model.regimes.size() == 1 || !model.seasons.empty()) return;
    double mean = 0;
    for (int day = 0; day < 7; ++day) mean += model.mean(day) / 7;
    if (std::abs(mean - statistics_.mean) <= 0.03 * statistics_.mean) return;
    add(Kind::regimes, fmt::format("the regimes give a long-run mean of {}, against the history's {}, as too "
                                   "few changes between them "
                                   "were seen; give more consecutive days, or ask for fewer regimes",
                                   readable(mean), readable(statistics_.mean)));
  }

  Fit& fit_;
  Statistics& statistics_;
  double count_;
  Points centred_;
};

}  // namespace

void diagnose(Fit& fit) { Diagnosis(fit).run(); }

}  // namespace milkrun::input
