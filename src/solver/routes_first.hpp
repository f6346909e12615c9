#pragma once

#include <optional>

#include "milkrun/evaluate.hpp"
#include "support/deadline.hpp"

namespace milkrun {

/// The cost of planning routes first and purchasing afterwards, as a default `solve` reports it. The
/// search ends by itself, or at the deadline if that comes sooner. Nothing if it finds no feasible plan.
std::optional<Cost> routes_first_cost(const Instance& instance, const Deadline& deadline);

}  // namespace milkrun
