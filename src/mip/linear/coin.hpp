#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <vector>

#include "mip/linear/program.hpp"
#include "support/deadline.hpp"

class ClpSimplex;

// All that Milkrun asks of Clp and Cbc. Nothing here prints, handles a signal or shares state.
namespace milkrun {

/// The linear relaxation of a program, which can grow and be solved again from its last basis.
class Relaxation {
 public:
  enum class Status { optimal, infeasible, stopped };

  Relaxation(const LinearProgram& program, const Deadline& deadline);
  Relaxation(const Relaxation&) = delete;
  Relaxation& operator=(const Relaxation&) = delete;
  ~Relaxation();

  /// Appends the columns of a program that has the same rows.
  void add_columns(const LinearProgram& more);
  /// Appends a row whose sum is at most `limit`, with a value for each column.
  void add_row(double limit, const std::vector<double>& values);
  void set_cost(int column, double cost);
  /// Holds a column at 0.
  void forbid(int column);
  Status solve(int pivot_limit = std::numeric_limits<int>::max());

  [[nodiscard]] int columns() const;
  /// These describe the last solve.
  [[nodiscard]] int pivots() const;
  [[nodiscard]] double objective() const;
  [[nodiscard]] std::vector<double> duals() const;
  [[nodiscard]] std::span<const double> values() const;

 private:
  std::unique_ptr<ClpSimplex> simplex_;
  double scale_;
  bool feasible_basis_ = false;
};

/// What a search for a solution below some cutoff found.
struct IntegerResult {
  std::vector<int> chosen = {};  ///< The binary columns at 1. Empty if nothing beat the cutoff.
  double objective = unbounded;  ///< Of `chosen`, or else the cutoff.
  double bound = -unbounded;     ///< No solution is cheaper.
  std::int64_t nodes = 0;

  /// Whether nothing is cheaper than `objective`. If that is infinite, there is no solution.
  [[nodiscard]] bool proven() const { return bound >= objective; }
};

/// Cbc on the program as it stands.
IntegerResult branch_and_cut(const LinearProgram& program, double cutoff, std::int64_t node_limit,
                             const Deadline& deadline);

}  // namespace milkrun
