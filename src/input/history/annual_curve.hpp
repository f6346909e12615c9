#pragma once

#include <optional>
#include <vector>

#include "milkrun/simulate.hpp"

namespace milkrun::input {

struct AnnualCurve {
  std::vector<double> factors;  ///< By month from January. They average 1.
  double annual_mean;  ///< With each month weighed by its length, however often the history holds it.
  bool beyond_chance;  ///< Whether spells of weather alone would hardly give so large a swing.
};

/// The first month, from 0, of which the days hold too few for a curve.
std::optional<int> scarce_month(const History& days);

/// Smooths the months' means by the first two waves of the year, and any shorter wave that is beyond chance.
/// No month may be scarce.
AnnualCurve fit_annual_curve(const History& days);

/// Each day over its month's factor. Months whose factor is 0 are left out, and so are those that mostly
/// stand still, whose few working days would pass for huge ones.
History without_seasons(const History& days, const std::vector<double>& seasons);

}  // namespace milkrun::input
