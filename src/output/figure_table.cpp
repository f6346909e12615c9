#include "output/figure_table.hpp"

#include "output/text_table.hpp"

namespace milkrun {

std::string FigureTable::text() const {
  std::vector<TextTable::Column> columns;
  for (const std::string& heading : headings)
    columns.push_back(columns.empty() ? TextTable::left(heading) : TextTable::right(heading));
  TextTable table(columns);
  for (const Row& row : rows) {
    if (row.total) table.add_rule();
    std::vector cells{row.label};
    cells.insert(cells.end(), row.cells.begin(), row.cells.end());
    table.add_row(std::move(cells));
    if (row.total && &row != &rows.back()) table.add_row({});
  }
  return table.folded(1);
}

}  // namespace milkrun
