#pragma once

#include <cstdint>
#include <functional>

#include "mip/columns/group_bounds.hpp"
#include "mip/columns/objective.hpp"

namespace milkrun {

/// Receives a plan and its objective, and returns the cutoff from now on, which must not rise.
using PlanVisitor = std::function<double(const Selection&, double)>;

struct TreeOptions {
  double cutoff = 0;
  bool skip_rotations = false;  ///< Whether one rotation of each plan is enough.
  bool every_schedule = false;  ///< Even those that the objective does not use.
  std::int64_t steps = 0;       ///< The most columns and groups to try.
};

/// Visits every feasible plan whose objective is below the cutoff, by branch and bound: first on the
/// split into groups, then on their schedules. Returns whether it got to the end; with more than 64
/// customers it does not start.
bool visit_plans_below(const Objective& objective, const GroupBounds& bounds, const TreeOptions& options,
                       const Deadline& deadline, const PlanVisitor& visit);

/// Whether no rotation of a schedule is a smaller number. Every schedule has one such rotation.
bool is_first_rotation(Schedule schedule, int periods);

}  // namespace milkrun
