#pragma once

#include <span>
#include <vector>

#include "support/deadline.hpp"

namespace milkrun {

/// A route that a partition may use.
struct Candidate {
  std::vector<int> customers;
  double cost = 0;
};

/// The cheapest choice found of candidates that serve each customer exactly once, as indices.
/// `incumbent` is such a choice, and the result is never dearer; if it is empty, so may the result be.
/// Without a deadline, the same input gives the same result.
std::vector<int> cheapest_partition(int customer_count, std::span<const Candidate> candidates,
                                    std::span<const int> incumbent, int node_limit, const Deadline& deadline);

}  // namespace milkrun
