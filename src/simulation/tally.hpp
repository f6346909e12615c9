#pragma once

#include <optional>
#include <vector>

#include "milkrun/simulate.hpp"

namespace milkrun::simulation {

struct CustomerTally {
  double gaps = 0;          ///< Between deliveries,
  double covered_gaps = 0;  ///< and those of them that ended without a stock-out.
  double demanded = 0;
  double met = 0;  ///< Straight from the tank.
  double dry_days = 0;
};

/// The sums over one batch of days.
struct Tally {
  explicit Tally(int customer_count) : customers(customer_count) {}

  [[nodiscard]] double stock_gained() const { return plant_gained + delivered - used; }
  /// All costs, with the stock that was gained credited at `price`.
  [[nodiscard]] double cost(double price) const { return costs.total() - price * stock_gained(); }

  double days = 0;
  Cost costs;
  double bought = 0;
  double sold = 0;
  double shortages = 0;
  double plant_gained = 0;
  double delivered = 0;
  double used = 0;
  double trips = 0;
  double overflows = 0;
  int busiest_period_trips = 0;
  std::vector<CustomerTally> customers;
};

/// A run's figures, and the batches that they come from.
struct Books {
  Simulation simulation;
  std::vector<Tally> batches;
  double plant_gained = 0;  ///< Per cycle.
};

/// How many batches a stretch of consecutive days can be cut into.
std::int64_t batch_count(std::int64_t days, int periods);

/// Means per cycle over all batches, with intervals from the spread between them. Transport that is the same
/// in every cycle is given, so that batches of uneven weeks add no spread to it.
Books summarise(const Instance& instance, std::vector<Tally> batches, std::optional<double> known_transport);

/// How much lower the adjusted total of `other` is. Both ran on the same days, so the interval comes from
/// the differences batch by batch, which is far narrower than either run's own.
Estimate saving_over(const Instance& instance, const Books& baseline, const Books& other);

}  // namespace milkrun::simulation
