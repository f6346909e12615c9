#pragma once

#include <memory>

#include "purchasing/process.hpp"

namespace milkrun::purchasing {

/// A policy's Markov chain over one cycle, on nodes about a deviation apart, factorised.
///
/// Iteration removes an error that varies within a deviation at once, but one that spans a large store
/// only after (store / deviation)² periods. This chain is small and sparse, and gives the sum of all
/// those later steps in one solve. Without deviation its nodes are the cells, and it is exact.
class CoarseChain {
 public:
  explicit CoarseChain(const Process& process);
  CoarseChain(const CoarseChain&) = delete;
  CoarseChain& operator=(const CoarseChain&) = delete;
  ~CoarseChain();

  /// Must come before any extrapolation. Returns its work, in passes through the process's cycle.
  double set_policy(const Policy& policy);

  /// Whether the nodes can hardly tell a policy from the one that was set.
  [[nodiscard]] bool is_like_last(const Policy& policy) const;

  /// Adds to `values` what further cycles would add, given the `change` that the last one made.
  /// The result is right up to a constant.
  void extrapolate_values(const StateTable& change, StateTable& values) const;
  /// The same for the distribution of the state, up to a factor.
  void extrapolate_distribution(const StateTable& change, StateTable& distribution) const;

 private:
  class Implementation;
  std::unique_ptr<Implementation> implementation_;
};

}  // namespace milkrun::purchasing
