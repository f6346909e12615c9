#include "purchasing/value_iteration.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "purchasing/fixed_point.hpp"
#include "purchasing/kernels.hpp"

namespace milkrun::purchasing {
namespace {

/// Bellman's equation, backwards through one cycle.
class Bellman {
 public:
  explicit Bellman(const Process& process)
      : process_(process),
        futures_(process.periods(), process.zeros()),
        expected_(process.grid.cells()),
        by_position_(process.grid.cells()) {}

  /// From the values at the end of a cycle to those at the end of the one before.
  void cycle(const StateTable& values, StateTable& earlier) {
    futures_.back() = values;
    for (int period = process_.periods() - 1; period >= 0; --period) {
      step(period, period > 0 ? futures_[period - 1] : earlier);
    }
  }

  [[nodiscard]] const StateTable& values() const { return futures_.back(); }

  /// The best actions in the last cycle.
  [[nodiscard]] Policy policy(double tie) const {
    Policy policy(process_.periods());
    for (int period = 0; period < process_.periods(); ++period) {
      for (const std::vector<double>& future : futures_[period]) {
        policy[period].push_back(best_targets(future, process_.prices[period], tie));
      }
    }
    return policy;
  }

 private:
  void step(int period, StateTable& earlier) {
    for (std::vector<double>& row : earlier) std::ranges::fill(row, 0);
    for (int regime = 0; regime < process_.regimes.count(); ++regime) {
      const Outside outside = least_costs(futures_[period][regime], process_.prices[period], by_position_);
      process_.transition(period, regime).expect(by_position_, outside, expected_);
      for (int before = 0; before < process_.regimes.count(); ++before) {
        const double chance = process_.regimes.transitions[before][regime];
        if (chance > 0) add_scaled(earlier[before].data(), expected_.data(), chance, expected_.size());
      }
    }
  }

  const Process& process_;
  std::vector<StateTable> futures_;  ///< The values at the end of each period.
  std::vector<double> expected_;
  std::vector<double> by_position_;
};

/// The least and the greatest gain of a cycle bound the long-run cost. Takes the gain out of `earlier`.
void bound_gain(const RegimeChain& regimes, const StateTable& values, StateTable& earlier, Optimum& optimum) {
  std::vector<double> lower(regimes.phase_count, std::numeric_limits<double>::infinity());
  std::vector<double> upper(regimes.phase_count, -std::numeric_limits<double>::infinity());
  for (int regime = 0; regime < regimes.count(); ++regime) {
    double least = lower[regimes.phases[regime]];
    double greatest = upper[regimes.phases[regime]];
    for (std::size_t cell = 0; cell < values[regime].size(); ++cell) {
      least = std::min(least, earlier[regime][cell] - values[regime][cell]);
      greatest = std::max(greatest, earlier[regime][cell] - values[regime][cell]);
    }
    lower[regimes.phases[regime]] = least;
    upper[regimes.phases[regime]] = greatest;
  }
  optimum.lower = optimum.upper = 0;
  for (int phase = 0; phase < regimes.phase_count; ++phase) {
    optimum.lower += lower[phase] / regimes.phase_count;
    optimum.upper += upper[phase] / regimes.phase_count;
  }
  for (int regime = 0; regime < regimes.count(); ++regime) {
    const double gain = (lower[regimes.phases[regime]] + upper[regimes.phases[regime]]) / 2;
    for (double& value : earlier[regime]) value -= gain;
  }
}

/// Keeps the values near 0, where a double is most exact.
void rebase(const RegimeChain& regimes, StateTable& values) {
  std::vector<double> bases(regimes.phase_count);
  for (int regime = 0; regime < regimes.count(); ++regime) bases[regimes.phases[regime]] = values[regime][0];
  for (int regime = 0; regime < regimes.count(); ++regime) {
    for (double& value : values[regime]) value -= bases[regimes.phases[regime]];
  }
}

double interpolate(const std::vector<double>& row, double share_of_store) {
  const double at = share_of_store * static_cast<double>(row.size() - 1);
  const std::size_t cell = std::min(static_cast<std::size_t>(at), row.size() - 2);
  return std::lerp(row[cell], row[cell + 1], at - static_cast<double>(cell));
}

/// Without a guess, stock is worth something between its two prices.
StateTable first_values(const Process& process, const StateTable& guess) {
  const double worth = (process.prices.front().buy + process.prices.front().sell) / 2;
  const int top = process.grid.top;
  StateTable values = process.zeros();
  for (std::size_t regime = 0; regime < values.size(); ++regime) {
    for (int cell = 0; cell <= top; ++cell) {
      values[regime][cell] = guess.empty() ? -worth * cell : interpolate(guess[regime], 1.0 * cell / top);
    }
  }
  return values;
}

}  // namespace

Optimum iterate_values(const Process& process, Extrapolation& coarse, const StateTable& guess,
                       double cutoff) {
  Bellman bellman(process);
  Optimum optimum;
  const auto cycle = [&](const StateTable& values, StateTable& earlier) {
    bellman.cycle(values, earlier);
    bound_gain(process.regimes, values, earlier, optimum);
    return optimum.lower >= cutoff ? 0 : optimum.upper - optimum.lower;
  };
  // These ties must add up to less than the tolerance, or they would stall the iteration.
  const double passing_tie = process.tolerance / (4 * process.periods());
  bool waiting = false;
  const auto extrapolate = [&](const StateTable& change, StateTable& values) {
    const Policy policy = coarse.needs_policy() ? bellman.policy(passing_tie) : Policy();
    // Values fresh from an extrapolation favour trading too soon. One plain cycle shows that waiting pays.
    waiting = !waiting && !coarse.is_like_last(policy);
    if (waiting) return 0.0;
    const double work = coarse.needs_policy() ? coarse.set_policy(policy) : 0;
    coarse.extrapolate_values(change, values);
    rebase(process.regimes, values);
    return work;
  };
  optimum.converged =
      find_fixed_point(process, first_values(process, guess), {cycle, extrapolate, process.tolerance});
  if (optimum.lower >= cutoff) return {optimum.lower, optimum.upper};
  optimum.policy = bellman.policy(4 * process.tolerance);
  optimum.values = bellman.values();
  return optimum;
}

}  // namespace milkrun::purchasing
