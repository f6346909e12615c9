#pragma once

#include <span>
#include <vector>

#include "policy/flexible/axis.hpp"
#include "policy/flexible/tanks.hpp"
#include "simulation/world.hpp"

namespace milkrun::policy {

/// What can be sent to a pool in one period, from one excess.
struct Shipments {
  /// Loads up to `load` cost `cost` in trips and emergency shipments.
  struct Step {
    double load = 0;
    double cost = 0;
  };
  /// A load, and where it leaves the pool's excess.
  struct Option {
    double load = 0;
    double cost = 0;
    Axis::Place after = {};
  };

  /// Of a load from `least` to the last step's.
  [[nodiscard]] double cost_of(double load) const;

  double least = 0;     ///< What keeps every tank at its level.
  double unserved = 0;  ///< The excess that is left if nothing is sent.
  /// That no tank needs a delivery when their shared excess says so. It is below 1 as their use differs.
  double all_last = 1;
  std::vector<Step> steps = {};      ///< Ascending.
  std::vector<Option> options = {};  ///< Some loads to choose from, ascending from `least`.
};

/// The tanks of some routes, taken as one tank whose excess is shared among them by cover.
struct Pool {
  Pool(const simulation::Setting& setting, const std::vector<Tank>& tanks, std::span<const int> routes,
       int cells);

  Axis excess;
  double rate = 0;                                ///< Mean use per period.
  double holding = 0;                             ///< Per unit and period.
  std::vector<std::vector<Shipments>> shipments;  ///< [period][node of the excess before the deliveries]
  /// [period][node of the excess after them]: where the period's use takes it.
  std::vector<std::vector<NodeChances>> use;
};

/// What a pool's excess will cost in trips, holding and emergency shipments from a period on, up to a
/// constant, if the plant could always supply it at one price.
struct RunningCosts {
  explicit RunningCosts(const Pool& pool);

  Axis excess;
  Matrix after;  ///< [period][node], after the period's deliveries.
  Matrix
      skip_gain;  ///< [period][node before them]: how much better off the pool is if it need not be served.
};

}  // namespace milkrun::policy
