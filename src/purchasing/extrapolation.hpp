#pragma once

#include <memory>

#include "purchasing/process.hpp"

namespace milkrun::purchasing {

/// Speeds up an iteration over whole cycles, by adding what the later ones would add.
class Extrapolation {
 public:
  virtual ~Extrapolation() = default;

  /// Whether it must be told the policy before it extrapolates.
  [[nodiscard]] virtual bool needs_policy() const = 0;
  /// Returns its work, in passes through the process's cycle.
  virtual double set_policy(const Policy& policy) = 0;
  /// Whether it can hardly tell a policy from the one that was set.
  [[nodiscard]] virtual bool is_like_last(const Policy& policy) const = 0;

  /// Adds to `values` what further cycles would add, given the `change` that the last one made.
  /// The result is right up to a constant.
  virtual void extrapolate_values(const StateTable& change, StateTable& values) = 0;
  /// The same for the distribution of the state, up to a factor.
  virtual void extrapolate_distribution(const StateTable& change, StateTable& distribution) = 0;
};

/// By a policy's Markov chain over one cycle, on nodes about a deviation apart, factorised.
///
/// Iteration removes an error that varies within a deviation at once, but one that spans a large store
/// only after (store / deviation)² periods. This chain is small and sparse, and gives the sum of all
/// those later steps in one solve. Without deviation its nodes are the cells, and it is exact.
std::unique_ptr<Extrapolation> coarse_chain(const Process& process);

/// By Aitken's method, for a process over a year, whose chain would be dense. A year leaves only the slowest
/// error, which shrinks by the same ratio each time.
std::unique_ptr<Extrapolation> geometric_series();

}  // namespace milkrun::purchasing
