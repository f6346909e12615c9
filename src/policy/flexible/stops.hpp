#pragma once

#include <vector>

#include "policy/flexible/run_state.hpp"

namespace milkrun::policy {

/// Shares a run's load among its stops, and leaves out those whose detour is not worth it.
///
/// Leaving a stop out saves distance, but makes the tanks uneven. That may force a trip which could have been
/// skipped, and it puts stock where it is of no use to the network for longer.
class StopChooser {
 public:
  StopChooser(const simulation::Setting& setting, const std::vector<Tank>& tanks);

  void choose(const RunState& state, int period, simulation::Run& run);

 private:
  /// Leaving out the visited stops from `first` to `last`.
  struct Shortcut {
    int first = 0;
    int last = 0;
    double saving = 0;
    double promise = 0;  ///< The saving less an estimate of what it costs.
  };
  /// One of the route's next deliveries, which it would rather skip.
  struct Chance {
    double gain = 0;
    std::vector<double> planned;   ///< By stop, summed from now on,
    std::vector<double> variance;  ///< as is the variance of its use.
  };

  void look_ahead(int period);
  [[nodiscard]] double cost_of(const std::vector<Share>& shares) const;
  void list_shortcuts();
  bool take(const Shortcut& shortcut);
  [[nodiscard]] bool drivable(const Shortcut& shortcut);
  [[nodiscard]] int site(int visit) const;

  const simulation::Setting& setting_;
  const std::vector<Tank>& tanks_;
  double unevenness_;  ///< Per unit, and per period that it lies in a tank.
  const RunState* state_ = nullptr;
  std::vector<Share> shares_;
  std::vector<Share> trial_;
  double cost_ = 0;           ///< Of `shares_`.
  std::vector<int> visited_;  ///< Indices of the stops that are still on the tour.
  std::vector<int> tour_;
  std::vector<Shortcut> shortcuts_;
  std::vector<Chance> chances_;
  int chance_count_ = 0;
};

}  // namespace milkrun::policy
