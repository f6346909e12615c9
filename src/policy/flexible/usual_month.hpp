#pragma once

#include <span>
#include <vector>

#include "model/seasons.hpp"

namespace milkrun::policy {

/// The policy learns and compares in terms of an average month. This takes the seasons out of what it sees.
class UsualMonth {
 public:
  explicit UsualMonth(const Instance& given);

  /// The instance without seasons, and with its record as average months would have given it.
  [[nodiscard]] const Instance& instance() const { return instance_; }

  [[nodiscard]] double supply_factor(int month) const { return supply_.at(month); }
  /// A month that makes nothing tells nothing of the weather, and so counts as average.
  [[nodiscard]] double supply(double seen, int month) const {
    return supply_factor(month) > 0 ? seen / supply_factor(month) : mean_supply_;
  }
  /// By customer.
  [[nodiscard]] std::span<const double> demand_factors(int month) const { return demand_[month]; }
  /// By how much all customers' use in a period of the month exceeds its mean over the year.
  [[nodiscard]] double extra_use(int month) const { return extra_use_.at(month); }

 private:
  MonthFactors supply_;
  double mean_supply_;
  Matrix demand_;
  MonthFactors extra_use_{};
  Instance instance_;
};

}  // namespace milkrun::policy
