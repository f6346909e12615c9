#pragma once

#include <optional>
#include <vector>

#include "milkrun/instance.hpp"

// Tours on a small matrix of their own, in which node 0 is the producer. An order lists the other nodes.
namespace milkrun {

/// The shortest order, by dynamic programming over subsets.
std::vector<int> exact_order(const Matrix& lengths);

/// The shortest order whose `times` sum to no more than `time_limit`, if any, likewise.
std::optional<std::vector<int>> exact_order_within(const Matrix& lengths, const Matrix& times,
                                                   double time_limit);

/// An order no longer than 1, 2, 3 and so on, by iterated local search. Lengths must be finite.
std::vector<int> improved_order(const Matrix& lengths);

}  // namespace milkrun
