#pragma once

#include <vector>

#include "milkrun/simulate.hpp"

namespace milkrun::simulation {

struct CustomerTally {
  double gaps = 0;          ///< Between deliveries,
  double covered_gaps = 0;  ///< and those of them that ended without a stock-out.
  double demanded = 0;
  double met = 0;  ///< Straight from the tank.
};

/// The sums over one batch of days.
struct Tally {
  explicit Tally(int customer_count) : customers(customer_count) {}

  double days = 0;
  double holding = 0;
  double emergency = 0;
  double purchasing = 0;
  double bought = 0;
  double sold = 0;
  double shortages = 0;
  double stock_gained = 0;  ///< At the plant.
  std::vector<CustomerTally> customers;
};

/// Means per cycle over all batches, with intervals from the spread between them.
Simulation summarise(const Instance& instance, double transport_per_cycle, std::vector<Tally> batches);

}  // namespace milkrun::simulation
