#pragma once

#include <string>
#include <vector>

#include "model/cost_parts.hpp"
#include "output/data_table.hpp"

// Rows of tables that have a column for each part of a cost, between others.
namespace milkrun {

template <class Cell, class CellOf>
std::vector<Cell> with_parts(std::vector<Cell> before, const CostParts& parts, CellOf cell_of,
                             const std::vector<Cell>& after) {
  for (const CostPart& part : parts) before.push_back(cell_of(part));
  before.insert(before.end(), after.begin(), after.end());
  return before;
}

inline std::vector<std::string> cost_columns(std::vector<std::string> before, const CostParts& parts,
                                             const std::vector<std::string>& after = {}) {
  return with_parts(
      std::move(before), parts, [](const CostPart& part) { return part.key; }, after);
}

inline std::vector<DataTable::Cell> cost_cells(std::vector<DataTable::Cell> before, const CostParts& parts,
                                               const Cost& cost,
                                               const std::vector<DataTable::Cell>& after = {}) {
  return with_parts(
      std::move(before), parts, [&](const CostPart& part) { return cost.*part.amount; }, after);
}

}  // namespace milkrun
