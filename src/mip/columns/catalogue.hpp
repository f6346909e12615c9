#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "delivery/stock_table.hpp"
#include "milkrun/plan.hpp"
#include "support/deadline.hpp"
#include "support/random.hpp"

namespace milkrun {

/// A feasible route: a group of customers with a vehicle and a schedule.
struct Column {
  int group = 0;
  int vehicle = 0;
  Schedule schedule = 0;
  double cost = 0;  ///< Transport, holding and emergency per cycle.
  /// Whether a model without penalties needs it. Of the routes on vehicles without a trip limit, such a
  /// model needs only a group's cheapest.
  bool essential = false;
};

/// A set of customers that can share a route.
struct Group {
  std::vector<int> customers;  ///< Ascending.
  int first_column = 0;        ///< Its columns follow each other, cheapest first.
  int column_count = 0;

  [[nodiscard]] int end_column() const { return first_column + column_count; }
};

/// Columns that serve every customer once.
using Selection = std::vector<int>;

/// A set's key is the exclusive or of its customers' keys.
constexpr std::uint64_t customer_key(int customer) { return mix_bits(customer); }
std::uint64_t set_key(std::span<const int> customers);

/// The routes of an instance, enumerated: the columns of the paper's set-partitioning model.
class Catalogue {
 public:
  enum class Schedules { essential, all };

  /// Throws an InputError if there are too many. At the deadline it keeps the smaller groups.
  /// `size` is the share of the usual limits on their number that it may use.
  Catalogue(const StockTable& table, Schedules schedules, int threads, const Deadline& deadline,
            double size = 1);

  [[nodiscard]] const StockTable& table() const { return *table_; }
  [[nodiscard]] const std::vector<Group>& groups() const { return groups_; }
  [[nodiscard]] const std::vector<Column>& columns() const { return columns_; }
  [[nodiscard]] double cheapest(int group) const { return columns_[groups_[group].first_column].cost; }
  [[nodiscard]] std::optional<int> find_group(std::uint64_t key) const;

  /// A column's load mean in each period, then its load variance in each. Only with `Schedules::all`.
  [[nodiscard]] std::span<const double> moments(int column) const {
    const std::size_t width = std::size_t{2} * table_->periods();
    return {&moments_[column * width], width};
  }
  /// A column's trips in each period.
  [[nodiscard]] std::span<const std::uint16_t> trips(int column) const {
    const auto width = static_cast<std::size_t>(table_->periods());
    return {&trips_[column * width], width};
  }

  /// Whether the deadline cut the enumeration short.
  [[nodiscard]] bool cut_short() const { return cut_short_; }
  /// Whether every route is here on its shortest tour, so that a bound on these holds for any plan.
  [[nodiscard]] bool complete() const { return why_incomplete().empty(); }
  /// A clause that can follow "as", or nothing.
  [[nodiscard]] std::string_view why_incomplete() const;

  [[nodiscard]] Route route(int column) const;
  [[nodiscard]] Plan plan(const Selection& selection) const;
  /// The columns of a feasible plan, or cheaper ones in their place. Empty if a route is missing.
  [[nodiscard]] Selection selection(const Plan& plan) const;

 private:
  class Lister;
  explicit Catalogue(const StockTable& table) : table_(&table) {}
  void append(Catalogue&& part);

  const StockTable* table_;
  std::vector<Group> groups_;
  std::vector<Column> columns_;
  std::vector<double> moments_;
  std::vector<std::uint16_t> trips_;
  std::unordered_map<std::uint64_t, int> group_by_key_;
  bool covered_ = true;
  bool cut_short_ = false;
  bool exact_tours_ = true;
};

}  // namespace milkrun
