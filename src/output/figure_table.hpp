#pragma once

#include <string>
#include <vector>

namespace milkrun {

/// Figures as people read them, for the terminal and a page alike. Nothing here is escaped.
struct FigureTable {
  struct Row {
    std::string label;
    std::vector<std::string> cells;
    bool total = false;
  };

  std::vector<std::string> headings = {};  ///< The first is that of the labels.
  std::vector<Row> rows = {};

  [[nodiscard]] std::string text() const;
};

}  // namespace milkrun
