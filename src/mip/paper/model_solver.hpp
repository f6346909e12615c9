#pragma once

#include <cstdint>

#include "mip/columns/group_bounds.hpp"
#include "mip/columns/objective.hpp"
#include "mip/linear/program.hpp"

namespace milkrun {

/// What is known of one model's optimum over a catalogue.
struct ModelState {
  Selection selection = {};      ///< The best so far. Empty if there is none.
  double objective = unbounded;  ///< Its value.
  double bound = 0;              ///< No selection is lower.

  /// Only a lower value counts as better, so that rounding does not make equal plans look different.
  [[nodiscard]] double cutoff() const { return objective * (1 - 1e-9); }
  /// With an empty selection, this proves that there is none.
  [[nodiscard]] bool proven() const { return bound >= cutoff(); }
  /// Keeps a selection if it is better.
  void offer(const Objective& model, const Selection& candidate);
};

/// Gives Cbc the columns that could improve on the state, with one route's rotation fixed.
void improve_with_cbc(const Objective& objective, const GroupBounds& bounds, std::int64_t node_limit,
                      const Deadline& deadline, ModelState& state);

/// How much work a solve without a time limit may do.
enum class Effort { thorough, brief };

/// Solves a model from what is already known of it. It works until the deadline or, without one, for a
/// fixed amount, and the result may then be unproven.
ModelState solve_model(const Objective& objective, const GroupBounds& bounds, ModelState state,
                       Random& random, const Deadline& deadline, Effort effort = Effort::thorough);

}  // namespace milkrun
