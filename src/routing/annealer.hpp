#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstdint>

#include "support/deadline.hpp"
#include "support/random.hpp"

// Simulated annealing, for every search in the project.
namespace milkrun::routing {

/// A solution that changes in place. `try_change(limit)` makes one random change, and takes it back unless
/// the cost is then at most the limit. Knowing the limit first lets it give up on a hopeless change early.
template <class State>
concept Annealable = requires(State state, double limit) {
  { state.cost() } -> std::convertible_to<double>;
  { state.random() } -> std::same_as<Random&>;
  state.try_change(limit);
};

/// A point on the way from hot to cold.
struct CoolingStage {
  std::int64_t step = 0;
  double progress = 0;  ///< From 0 to 1.
  double temperature = 0;
};

/// How far a run of so many steps has come, by those or by a deadline if that comes sooner.
class Pace {
 public:
  Pace(std::int64_t steps, const Deadline& deadline) : steps_(steps), deadline_(deadline.share(1)) {}

  /// The run is over at 1.
  [[nodiscard]] double progress(std::int64_t step) const {
    if (deadline_.reached()) return 1;
    const double by_work = static_cast<double>(step) / static_cast<double>(steps_);
    if (!deadline_.limited()) return by_work;
    const double elapsed = deadline_.elapsed();
    // The clock lags a little, so that it leaves a run alone that is well on time.
    constexpr double lag = 0.1;
    return std::max(by_work, (elapsed / (elapsed + deadline_.remaining()) - lag) / (1 - lag));
  }

 private:
  std::int64_t steps_;
  Deadline deadline_;
};

/// A temperature that falls geometrically at such a pace.
class Cooling {
 public:
  Cooling(double hot, double cold, std::int64_t steps, const Deadline& deadline)
      : hot_(hot), cold_(cold), pace_(steps, deadline) {}

  [[nodiscard]] double hot() const { return hot_; }

  /// Calls `body(CoolingStage)` once for each `batch` of steps. The clock is read only that often.
  template <class Body>
  void for_each_stage(std::int64_t batch, Body body) const {
    for (std::int64_t step = 0;; step += batch) {
      const double done = pace_.progress(step);
      if (done >= 1) return;
      body(CoolingStage{step, done, hot_ > 0 ? hot_ * std::pow(cold_ / hot_, done) : 0});
    }
  }

 private:
  double hot_;
  double cold_;
  Pace pace_;
};

/// Tries `steps` changes by the Metropolis rule: one that adds d to the cost passes with the chance e^(−d /
/// T).
template <Annealable State>
void anneal_at(State& state, double temperature, int steps) {
  for (int step = 0; step < steps; ++step) {
    state.try_change(state.cost() - temperature * std::log(1 - state.random().uniform()));
  }
}

/// A whole run from hot to cold. `prepare(CoolingStage)` is called before each batch, and returns its
/// temperature.
template <Annealable State, class Prepare>
void anneal(State& state, const Cooling& cooling, int batch, Prepare prepare) {
  cooling.for_each_stage(batch, [&](const CoolingStage& stage) { anneal_at(state, prepare(stage), batch); });
}

}  // namespace milkrun::routing
