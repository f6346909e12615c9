#pragma once

#include <optional>
#include <vector>

#include "mip/bound/duals.hpp"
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
  /// Nothing if the budget runs out.
  std::optional<Duals> solve(Budget& budget);
  /// Whether the box may have held these duals back.
  [[nodiscard]] bool touches_box(const Duals& duals) const;

 private:
  [[nodiscard]] LinearProgram box_columns() const;

  int customers_;
  std::vector<LinearProgram::Row> rows_;
  std::vector<double> centre_;
  double width_;
  Relaxation relaxation_;
};

}  // namespace milkrun
