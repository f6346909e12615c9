#pragma once

#include <span>

#include "delivery/schedule.hpp"
#include "milkrun/instance.hpp"
#include "model/random_sum.hpp"

namespace milkrun {

/// The demand of several customers over `length` periods from `start`.
RandomSum joint_demand(const Instance& instance, std::span<const int> customers, int start, int length);

/// The size that a vehicle must have for one delivery, by the instance's vehicle test. `level_change` is
/// the sum of the customers' levels at this visit, less that at the one before.
double required_capacity(const Instance& instance, std::span<const int> customers, Visit visit,
                         double level_change);

/// The fewest trips that carry a quantity: at least 1, and at most 1 more than the limit on them.
int trips_for(double quantity, const Vehicle& vehicle);

}  // namespace milkrun
