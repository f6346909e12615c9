#pragma once

#include <optional>
#include <vector>

#include "delivery/segment.hpp"
#include "milkrun/instance.hpp"

// Tours on a small matrix of their own, in which node 0 is the producer. An order lists the other nodes.
namespace milkrun {

/// The shortest order, by dynamic programming over subsets.
std::vector<int> exact_order(const Matrix& lengths);

/// The shortest order that is on time and takes no longer than `most_minutes`, if any, likewise. The leg from
/// node 0 to itself is the departure.
std::optional<std::vector<int>> exact_order_within(const std::vector<std::vector<Segment>>& legs,
                                                   double most_minutes);

/// An order no longer than 1, 2, 3 and so on, by iterated local search. Lengths must be finite.
std::vector<int> improved_order(const Matrix& lengths);

}  // namespace milkrun
