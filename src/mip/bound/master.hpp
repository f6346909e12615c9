#pragma once

#include <optional>
#include <vector>

#include "mip/bound/capacity_cuts.hpp"
#include "mip/bound/subset_rows.hpp"
#include "mip/linear/coin.hpp"

namespace milkrun {

/// The set-partitioning LP over the routes found so far, with each trip limit summed over the cycle.
/// Its duals would swing wildly while routes are few, so they are held in a box that the caller moves.
class Master {
 public:
  /// Each customer's value stays within `width` of its place in `centre`.
  Master(const Instance& instance, const std::vector<double>& centre, double width, const Deadline& deadline);

  void move_box(const std::vector<double>& centre);
  void add(const std::vector<BoundColumn>& columns);
  void add(CapacityCut cut);
  void add(SubsetRow row);
  [[nodiscard]] const std::vector<CapacityCut>& cuts() const { return cuts_; }
  [[nodiscard]] const std::vector<SubsetRow>& subset_rows() const { return subset_rows_; }
  /// The cost at which a column would just pass the duals.
  [[nodiscard]] double worth(const BoundColumn& column, const Duals& duals) const;
  /// Takes out the columns that are not `allowed`.
  void keep_only(const std::function<bool(const BoundColumn&)>& allowed);
  /// Of the last solve. It holds until a column is added.
  [[nodiscard]] std::vector<UsedColumn> solution() const;
  /// Nothing if the budget runs out.
  std::optional<Duals> solve(Budget& budget);
  /// Whether the box may have held these duals back.
  [[nodiscard]] bool touches_box(const Duals& duals) const;

 private:
  [[nodiscard]] LinearProgram box_columns() const;
  /// Lowers the floors until the columns from `first` on pass them, or the LP would have no solution.
  void set_floors(std::size_t first);
  /// Appends a row that has the `entry` of each column, and returns its place.
  int add_row(double limit, const std::function<double(const BoundColumn&)>& entry);

  int customers_;
  int vehicles_;
  std::vector<LinearProgram::Row> rows_;
  std::vector<CapacityCut> cuts_;
  std::vector<SubsetRow> subset_rows_;
  std::vector<int> cut_places_;  ///< Among the rows.
  std::vector<int> subset_places_;
  std::vector<BoundColumn> columns_;  ///< After those of the box.
  std::vector<double> centre_;
  double width_;
  std::vector<double> floors_;  ///< Of the box.
  Relaxation relaxation_;
};

}  // namespace milkrun
