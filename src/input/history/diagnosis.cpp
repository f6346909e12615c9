#include "input/history/diagnosis.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "input/text/words.hpp"
#include "model/calendar.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

using Kind = Caveat::Kind;

constexpr double beyond_chance = 3;  // Standard errors.
constexpr std::size_t enough_days = 28;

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

class Diagnosis {
 public:
  explicit Diagnosis(Fit& fit)
      : fit_(fit), statistics_(fit.statistics), count_(static_cast<double>(fit.series.days.size())) {
    std::vector<double> values;
    for (const auto& [day, value] : fit.series.days) values.push_back(value);
    statistics_.mean = Distribution::empirical(std::move(values)).mean;
    for (const auto& [day, value] : fit.series.days) {
      centred_.push_back({static_cast<double>(day.time_since_epoch().count()), value - statistics_.mean,
                          static_cast<std::size_t>(weekday_of(day))});
    }
    statistics_.sd = std::sqrt(variance(centred_) * count_ / (count_ - 1));
    statistics_.skewness = skewness(centred_);
    statistics_.correlation = correlation(centred_);
  }

  void run() {
    check_length();
    check_trend();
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

  void check_trend() {
    const double middle = average(centred_, [](const Point& point) { return point.time; });
    const double spread =
        average(centred_, [&](const Point& point) { return std::pow(point.time - middle, 2); });
    const double slope =
        average(centred_, [&](const Point& point) { return (point.time - middle) * point.value; }) / spread;
    statistics_.trend = slope * (centred_.back().time - centred_.front().time);
    const Points around_line =
        residuals(centred_, [&](const Point& point) { return slope * (point.time - middle); });
    // Days that resemble their neighbours are worth fewer independent ones.
    const double persistence = std::clamp(correlation(around_line).value_or(0), 0.0, 0.95);
    const double independent_days = count_ * (1 - persistence) / (1 + persistence);
    const double error = std::sqrt(variance(around_line) / spread / independent_days);
    if (count_ < 10 || std::abs(slope) <= beyond_chance * error ||
        std::abs(statistics_.trend) < 0.15 * statistics_.mean)
      return;
    add(Kind::trend,
        fmt::format("there is a trend, which the model ignores: a {} of {} ({:.0f}% of the mean) from the "
                    "first day to the last; keep recent days with {}, or one season with {}",
                    slope > 0 ? "rise" : "fall", readable(std::abs(statistics_.trend)),
                    100 * std::abs(statistics_.trend) / statistics_.mean, spelt("from"), spelt("months")));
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
                    "the swings over several days; for supply, set {} (such as 5)",
                    seen, seen > 0 ? "under" : "over", spelt("regimes")));
  }

  void check_regimes() {
    const Supply& model = fit_.model;
    if (std::ssize(model.regimes) < fit_.options.regimes) {
      add(Kind::regimes, fmt::format("many days have the same value, so there are only {}, not {}",
                                     counted(model.regimes.size(), "regime"), fit_.options.regimes));
    }
    if (model.regimes.size() == 1) return;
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
