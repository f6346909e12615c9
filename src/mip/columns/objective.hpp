#pragma once

#include <span>
#include <vector>

#include "mip/columns/catalogue.hpp"

namespace milkrun {

/// The paper's objective: the routes' cost, plus η₁ times the mean absolute deviation of the periods' load
/// means, plus η₂ times that of their variances.
///
/// Every plan delivers the same mean and variance per cycle. So the averages are constants, and the
/// deviations add up to twice the excess over them. Excess only grows with load, which gives a bound
/// for a plan that is not complete.
class Objective {
 public:
  /// With a penalty, the catalogue must hold all schedules.
  explicit Objective(const Catalogue& catalogue, double eta1 = 0, double eta2 = 0);

  [[nodiscard]] const Catalogue& catalogue() const { return *catalogue_; }
  [[nodiscard]] bool penalised() const { return !levels_.empty(); }
  /// These follow `Catalogue::moments`, and are empty without a penalty: the level of a perfectly even
  /// plan, and the price of each unit away from it.
  [[nodiscard]] const std::vector<double>& levels() const { return levels_; }
  [[nodiscard]] const std::vector<double>& prices() const { return prices_; }
  /// Whether the model needs the column.
  [[nodiscard]] bool uses(int column) const { return penalised() || catalogue_->columns()[column].essential; }
  /// Whether it uses the column's other rotations too. Otherwise the column stands for them all.
  [[nodiscard]] bool has_rotations_of(int column) const;

  /// Infinite for an empty selection, and for one that breaks a trip limit.
  [[nodiscard]] double value(const Selection& selection) const;

 private:
  const Catalogue* catalogue_;
  std::vector<double> levels_;
  std::vector<double> prices_;
};

/// What some columns add up to.
class SelectionTotals {
 public:
  explicit SelectionTotals(const Objective& objective);

  void add(int column) { change(column, 1); }
  void remove(int column) { change(column, -1); }
  /// Adds a multiple of some load moments, at no cost.
  void add_moments(std::span<const double> moments, double factor);

  /// Whether the trip limits leave room for the column.
  [[nodiscard]] bool fits(int column) const;
  [[nodiscard]] double cost() const { return cost_; }
  /// The penalty, or a bound on it while routes are missing and no load is negative.
  [[nodiscard]] double penalty() const;
  [[nodiscard]] double penalty_with(int column) const;

 private:
  void change(int column, int sign);

  const Objective* objective_;
  double cost_ = 0;
  std::vector<double> excess_;                 ///< Over the levels.
  std::vector<std::vector<int>> spare_trips_;  ///< [vehicle][period]; empty without a limit.
};

}  // namespace milkrun
