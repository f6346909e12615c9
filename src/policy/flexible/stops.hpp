#pragma once

#include <vector>

#include "delivery/path.hpp"
#include "policy/flexible/run_state.hpp"

namespace milkrun::policy {

/// Shares a run's load among its stops, and leaves out those whose detour is not worth it.
///
/// Leaving a stop out saves distance, but makes the tanks uneven. That may force a trip which could have been
/// skipped, and it puts stock where it is of no use to the network for longer.
class StopChooser {
 public:
  StopChooser(const simulation::Setting& setting, const std::vector<Tank>& tanks);
  StopChooser(const StopChooser&) = delete;  // The paths point to the roads.
  StopChooser& operator=(const StopChooser&) = delete;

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
  [[nodiscard]] const Vehicle& vehicle() const;

  const simulation::Setting& setting_;
  const std::vector<Tank>& tanks_;
  double unevenness_;         ///< Per unit, and per period that it lies in a tank.
  std::vector<Roads> roads_;  ///< By route, among its stops.
  std::vector<Path> paths_;
  const RunState* state_ = nullptr;
  std::vector<Share> shares_;
  std::vector<Share> trial_;
  double cost_ = 0;          ///< Of `shares_`.
  Path* visited_ = nullptr;  ///< The run's stops that are still on its tour.
  std::vector<Shortcut> shortcuts_;
  std::vector<Chance> chances_;
  int chance_count_ = 0;
};

}  // namespace milkrun::policy
