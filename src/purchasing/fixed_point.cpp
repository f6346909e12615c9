#include "purchasing/fixed_point.hpp"

#include <algorithm>
#include <limits>

#include "purchasing/kernels.hpp"

namespace milkrun::purchasing {
namespace {

constexpr double most_state_visits = 6e8;  // A few seconds.
constexpr int patience = 25;               // Extrapolations in a row that find nothing better.
// Going only part of the way makes a periodic chain converge, and keeps the fixed point.
constexpr double damping = 0.7;

void add_table(StateTable& sum, const StateTable& terms, double factor) {
  for (std::size_t regime = 0; regime < sum.size(); ++regime) {
    add_scaled(sum[regime].data(), terms[regime].data(), factor, sum[regime].size());
  }
}

}  // namespace

bool find_fixed_point(const Process& process, StateTable table, const Iteration& iteration) {
  StateTable next = table;
  StateTable change = table;
  StateTable best = table;
  double best_distance = std::numeric_limits<double>::infinity();

  int failures = 0;
  int plain_cycles = 0;  // Left to do before extrapolating again.
  int next_plain_cycles = 50;
  double work_left =
      std::clamp(most_state_visits / process.states(), process.year.seasonal() ? 60.0 : 300.0, 1e5);
  while (--work_left > 0) {
    const double distance = iteration.cycle(table, next);
    if (distance <= iteration.tolerance) return true;
    failures = distance < 0.9 * best_distance ? 0 : failures + 1;
    if (distance < best_distance) {
      best_distance = distance;
      best = table;
    }
    change = next;
    add_table(change, table, -1);
    if (plain_cycles > 0) {
      --plain_cycles;
      failures = 0;
      add_table(table, change, damping);
    } else if (failures > patience) {
      // Extrapolation may go round in circles. Damped iteration is slow, but always converges.
      table = best;
      plain_cycles = next_plain_cycles;
      next_plain_cycles *= 2;
    } else {
      work_left -= iteration.extrapolate(change, next);
      std::swap(table, next);
    }
  }
  iteration.cycle(best, next);
  return false;
}

}  // namespace milkrun::purchasing
