#pragma once

#include <array>
#include <chrono>
#include <span>
#include <string_view>
#include <vector>

#include "milkrun/instance.hpp"

namespace milkrun {

inline constexpr int months_a_year = 12;
inline constexpr double days_a_year = 365.25;

/// By month, from January. They average 1 over the days of a year.
using MonthFactors = std::array<double, months_a_year>;

/// From the `seasons` of a supply or a customer; all 1 if those are empty or equal.
MonthFactors month_factors(const std::vector<double>& seasons);
/// With each month weighed by its length.
double mean_over_months(std::span<const double> by_month);
/// Whether they differ between months.
bool varies_by_month(const std::vector<double>& seasons);

bool has_seasonal_demand(const InstanceData& data);
/// Of supply or demand.
bool has_seasons(const InstanceData& data);

/// From 0 for January.
int month_of(std::chrono::sys_days day);
std::string_view month_name(int month);

Distribution scaled(Distribution distribution, double factor);
PerPeriod<Distribution> scaled(PerPeriod<Distribution> by_period, double factor);
/// The supply of one month, as if it lasted for ever.
Supply in_month(const Supply& supply, int month);

/// Where a period lies in the year. Both are 0 in a case without seasons.
struct Season {
  int cycle = 0;
  int month = 0;
};

/// The model's year: the whole number of cycles nearest to 365 days, or one cycle if there are no seasons.
class Year {
 public:
  Year(int periods, bool seasonal);
  explicit Year(const InstanceData& data) : Year(data.periods, has_seasons(data)) {}

  [[nodiscard]] bool seasonal() const { return seasonal_; }
  [[nodiscard]] int cycles() const { return cycles_; }
  [[nodiscard]] int days() const { return cycles_ * periods_; }
  [[nodiscard]] int months() const { return seasonal_ ? months_a_year : 1; }

  /// Of the year's day with this number, from 0.
  [[nodiscard]] Season season_of(int day) const;
  /// A real date keeps its month, and takes the cycle in which its period falls nearest to it.
  [[nodiscard]] Season season_on(std::chrono::sys_days date, int period) const;
  /// The cycle around the middle of a month.
  [[nodiscard]] int middle_cycle(int month) const;

 private:
  int periods_;
  bool seasonal_;
  int cycles_;
};

}  // namespace milkrun
