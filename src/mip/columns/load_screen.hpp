#pragma once

#include <cmath>
#include <vector>

#include "delivery/stock_table.hpp"

namespace milkrun {

/// A test that every set of customers passes if one vehicle can serve it in at most `visits` single loads
/// a cycle. The real test may be failed by a set and passed by a larger one, since a customer's order can
/// be negative. This one only gets harder as a set grows, so a search may stop where it fails.
struct LoadScreen {
  LoadScreen(const StockTable& table, int vehicle, int visits);
  /// One that admits no customer as yet.
  LoadScreen(const StockTable& table, int vehicle);

  /// A negative weight becomes 0, and makes the capacity larger.
  void add(int customer, double weight, double variance);

  /// Given the sums over a set.
  [[nodiscard]] bool admits(double weight, double variance) const {
    return weight + score * std::sqrt(variance) <= capacity;
  }

  std::vector<double> weights;  ///< By customer. Never negative; infinite if it cannot be served so.
  std::vector<double> variances;
  double score = 0;  ///< Never negative.
  double capacity = 0;
};

/// The most deliveries that a route can have in a cycle.
int most_visits(const StockTable& table);

/// A customer's demand over the whole cycle. Its deliveries add up to this, whatever the schedule.
RandomSum cycle_demand(const Instance& instance, int customer);

}  // namespace milkrun
