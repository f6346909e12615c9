#pragma once

#include <span>
#include <vector>

#include "milkrun/instance.hpp"

// A supply's record is used through ranks alone: a day's place among all days, from 0 to 1. So it stays
// valid for a supply that has been scaled or reshaped, and a forecast's bias does no harm.
namespace milkrun {

/// The fewest `usable_steps` of a record. Fewer cannot tell a good forecast from a lucky one.
inline constexpr int fewest_record_steps = 28;

/// How many days ahead the supply is forecast; 0 if it is not.
inline int forecast_days(const Supply& supply) {
  return supply.record.empty() ? 0 : static_cast<int>(supply.record[0].forecasts.size());
}

/// The indices of the recorded days that something can be learned from: those with enough consecutive days
/// after them to check every forecast, and at least two.
std::vector<int> usable_mornings(const std::vector<RecordedDay>& record);

/// The indices into those of the mornings that the next one follows directly.
std::vector<int> usable_steps(const std::vector<int>& mornings);

/// The share of `sorted` that lies below a value, with equal ones counting half.
double rank_in(std::span<const double> sorted, double value);

/// Equally likely outputs of a period over all regimes, ascending and never negative.
std::vector<double> supply_outcomes(const Supply& supply, int period);

}  // namespace milkrun
