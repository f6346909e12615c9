#pragma once

#include <string>
#include <vector>

#include "input/table/number_cells.hpp"
#include "input/text/name_index.hpp"
#include "input/travel/matrix_file.hpp"

namespace milkrun::input {

/// Gathers a travel matrix from the cells of a table, and decides what the absent entries mean.
class MatrixBuilder {
 public:
  /// `columns` are those that hold entries.
  MatrixBuilder(const Records& records, std::vector<int> columns, const MatrixOptions& options,
                const NameIndex& sites, Findings& findings);

  /// Null, NA, a dash or "inf" is no road.
  void add(int from, int to, int row, int column);
  /// A pair without a cell takes the entry of the way back, and is an InputError without that. So does an
  /// empty cell if no pair is filled both ways, as in a triangle; otherwise it is no road, with a warning.
  Matrix finish();
  /// Throws an InputError for the sites that the table does not mention. `labels` are those that it does.
  void require_sites(const std::vector<bool>& seen, const std::vector<std::string>& labels,
                     std::string_view part) const;

 private:
  [[nodiscard]] std::string leg(int from, int to) const;

  const Records& records_;
  const NameIndex& sites_;
  Findings& findings_;
  NumberCells numbers_;
  std::optional<double> seconds_per_unit_;  ///< For durations, which may be written as 1:45.
  Matrix entries_;
};

}  // namespace milkrun::input
