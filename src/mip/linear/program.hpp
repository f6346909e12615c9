#pragma once

#include <cstddef>
#include <limits>
#include <span>
#include <vector>

namespace milkrun {

inline constexpr double unbounded = std::numeric_limits<double>::infinity();

/// A minimisation over variables that are not negative, stored by column.
class LinearProgram {
 public:
  /// The row's sum equals `limit` or, unless `equality`, may be lower.
  struct Row {
    double limit = 0;
    bool equality = true;
  };
  struct Entry {
    int row = 0;
    double value = 0;
  };
  /// The rows must keep a binary variable at or below 1, as those of a partition do.
  enum class Kind : char { continuous, binary };

  explicit LinearProgram(std::vector<Row> rows) : rows_(std::move(rows)) {}

  void add_column(Kind kind, double cost, std::span<const Entry> entries) {
    kinds_.push_back(kind);
    costs_.push_back(cost);
    entries_.insert(entries_.end(), entries.begin(), entries.end());
    starts_.push_back(entries_.size());
  }

  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }
  [[nodiscard]] int columns() const { return static_cast<int>(costs_.size()); }
  [[nodiscard]] Kind kind(int column) const { return kinds_[column]; }
  [[nodiscard]] double cost(int column) const { return costs_[column]; }
  [[nodiscard]] std::span<const Entry> entries(int column) const {
    return std::span(entries_).subspan(starts_[column], starts_[column + 1] - starts_[column]);
  }

  [[nodiscard]] double reduced_cost(int column, std::span<const double> duals) const {
    double reduced = costs_[column];
    for (const Entry& entry : entries(column)) reduced -= duals[entry.row] * entry.value;
    return reduced;
  }

 private:
  std::vector<Row> rows_;
  std::vector<Kind> kinds_;
  std::vector<double> costs_;
  std::vector<Entry> entries_;
  std::vector<std::size_t> starts_ = {0};
};

/// The entries of a column that covers these rows once each.
inline std::vector<LinearProgram::Entry> ones_in(std::span<const int> rows) {
  std::vector<LinearProgram::Entry> entries;
  entries.reserve(rows.size());
  for (const int row : rows) entries.push_back({row, 1});
  return entries;
}

}  // namespace milkrun
