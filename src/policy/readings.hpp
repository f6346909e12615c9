#pragma once

#include <optional>
#include <vector>

#include "milkrun/today.hpp"
#include "simulation/policy.hpp"

// Checking what a dispatcher gives. What makes no sense gets an InputError, and what is only odd a warning.
namespace milkrun::policy {

using TankReadings = std::vector<std::optional<double>>;

/// By customer. Also checks the period and the plant's figures. Each of the `needed` customers must have a
/// reading, and `remedy` says why.
TankReadings checked_tanks(const Instance& instance, const Readings& readings, const std::vector<int>& needed,
                           const std::string& remedy);

/// The same where every customer needs one.
std::vector<double> every_tank(const Instance& instance, const Readings& readings);

simulation::Exceptions exceptions_of(const Instance& instance, const Readings& readings,
                                     const std::vector<double>& tanks);

/// Of stocks that seem to be in another unit.
std::vector<std::string> warnings_of_readings(const Instance& instance, const Readings& readings);

/// Where the first day's trips fall short of what was required, or leave a customer at risk.
std::vector<std::string> warnings_of_trips(const Instance& instance, const Readings& readings,
                                           const std::vector<LedgerTrip>& trips,
                                           const std::vector<Risk>& risks);

}  // namespace milkrun::policy
