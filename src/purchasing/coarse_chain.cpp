#include "purchasing/extrapolation.hpp"

#include <Eigen/SparseCore>
#include <Eigen/SparseLU>
#include <algorithm>
#include <cmath>

namespace milkrun::purchasing {
namespace {

using Sparse = Eigen::SparseMatrix<double>;
using Entries = std::vector<Eigen::Triplet<double>>;

// A trace of discounting keeps the equations regular when a policy splits the chain.
constexpr double discount = 1 - 1e-11;
constexpr double negligible_chance = 1e-10;

/// The distribution in bins of `width` cells, each at its own mean, without the least likely.
std::vector<Atom> binned(const StockChange& change, std::size_t width, double least_mass) {
  const auto& [first, mass] = change.lattice;
  std::vector<Atom> atoms{change.far_below, change.far_above};
  for (std::size_t begin = 0; begin < mass.size(); begin += width) {
    double sum = 0;
    double moment = 0;
    for (std::size_t cell = begin; cell < std::min(begin + width, mass.size()); ++cell) {
      sum += mass[cell];
      moment += mass[cell] * static_cast<double>(cell - begin);
    }
    if (sum > 0)
      atoms.push_back({static_cast<double>(first) + static_cast<double>(begin) + moment / sum, sum});
  }
  std::erase_if(atoms, [&](const Atom& atom) { return atom.mass < least_mass; });
  double kept = 0;
  for (const Atom& atom : atoms) kept += atom.mass;
  for (Atom& atom : atoms) atom.mass /= kept;
  return atoms;
}

double stock_after(const Targets& targets, double position, int top) {
  if (position < -0.5) return targets.from_below;
  if (position >= top + 0.5) return targets.from_above;
  const auto cell = static_cast<int>(std::floor(position + 0.5));
  const int target = targets.from(cell);
  return target == cell ? position : target;
}

/// Whether all but `slack` positions have targets within `slack` cells of each other.
bool alike(const Targets& left, const Targets& right, int top, int slack) {
  const auto near = [&](int one, int other) { return std::abs(one - other) <= slack; };
  if (!near(left.from_below, right.from_below) || !near(left.from_above, right.from_above)) return false;
  if (left.irregular.empty() && right.irregular.empty()) return near(left.reorder_below, right.reorder_below);
  int different = 0;
  for (int position = 0; position <= top; ++position)
    different += near(left.from(position), right.from(position)) ? 0 : 1;
  return different <= slack;
}

/// Nodes spread evenly from cell 0 to the top. A stock between two belongs to both, by nearness.
class Nodes {
 public:
  explicit Nodes(const Process& process) {
    const int top = process.grid.top;
    const double wanted = std::max(process.deviation / 2, std::min(process.deviation, top / 128.0));
    intervals_ = wanted < 1.5 ? top : static_cast<int>(std::ceil(top / wanted));
    spacing_ = intervals_ > 0 ? static_cast<double>(top) / intervals_ : 1;
    density_ = 1 / spacing_;
  }

  [[nodiscard]] int count() const { return intervals_ + 1; }
  [[nodiscard]] double spacing() const { return spacing_; }

  /// Calls `visit(node, share)` for the nodes that a stock belongs to.
  template <class Visit>
  void share(double stock, const Visit& visit) const {
    const double at = std::clamp(stock * density_, 0.0, static_cast<double>(intervals_));
    const auto node = static_cast<int>(at);
    visit(node, 1 - (at - node));
    if (at > node) visit(node + 1, at - node);
  }

 private:
  int intervals_;
  double spacing_;
  double density_;
};

class CoarseChain final : public Extrapolation {
 public:
  explicit CoarseChain(const Process& process)
      : process_(process), nodes_(process), size_(nodes_.count() * process.regimes.count()) {
    const auto width = static_cast<std::size_t>(std::max(1.0, nodes_.spacing() / 4));
    for (const std::vector<Transition>& period : process.transitions) {
      atoms_.emplace_back();
      for (const Transition& transition : period) {
        atoms_.back().push_back(binned(transition.change(), width, negligible_chance));
      }
    }
    weights_ = Eigen::VectorXd::Zero(size_);
    for_each_share([&](int /*regime*/, int /*cell*/, int node, double share) { weights_[node] += share; });
  }

  [[nodiscard]] bool needs_policy() const override { return true; }

  double set_policy(const Policy& policy) override {
    if (is_like_last(policy)) return 0;
    policy_ = policy;
    Sparse identity(size_, size_);
    identity.setIdentity();
    cycle_ = identity;
    double entries = 0;
    for (int period = 0; period < process_.periods(); ++period) {
      cycle_ = cycle_ * period_matrix(period, policy[period]);
      cycle_.prune(1.0, negligible_chance);
      entries += static_cast<double>(cycle_.nonZeros());
    }
    const Eigen::VectorXd kept = cycle_ * Eigen::VectorXd::Ones(size_);
    cycle_ = kept.cwiseInverse().asDiagonal() * cycle_;
    factors_.compute(identity - discount * cycle_);
    return 1 + 10 * entries / process_.states();
  }

  void extrapolate_values(const StateTable& change, StateTable& values) override {
    if (factors_.info() != Eigen::Success) return;
    Eigen::VectorXd later = factors_.solve(cycle_ * at_nodes(change).cwiseQuotient(weights_));
    // Each phase has a huge constant, which would drown the values.
    std::vector<double> constants(process_.regimes.phase_count);
    const auto phase = [&](int node) { return process_.regimes.phases[node / nodes_.count()]; };
    for (int node = 0; node < size_; ++node) constants[phase(node)] = later[node];
    for (int node = 0; node < size_; ++node) later[node] -= constants[phase(node)];
    add_to_cells(later, values);
  }

  void extrapolate_distribution(const StateTable& change, StateTable& distribution) override {
    if (factors_.info() != Eigen::Success) return;
    Eigen::VectorXd later = factors_.transpose().solve(cycle_.transpose() * at_nodes(change));
    // The solve magnifies rounding error along the stationary distributions. Each pass takes that part out.
    for (int pass = 0; pass < 2; ++pass) {
      const Eigen::VectorXd stationary = factors_.transpose().solve(later);
      later -= (1 - discount) * stationary;
    }
    add_to_cells(later.cwiseQuotient(weights_), distribution);
  }

  [[nodiscard]] bool is_like_last(const Policy& policy) const override {
    const auto slack = static_cast<int>(nodes_.spacing() / 4);
    return std::ranges::equal(policy, policy_, [&](const auto& period, const auto& known) {
      return std::ranges::equal(period, known, [&](const Targets& left, const Targets& right) {
        return alike(left, right, process_.grid.top, slack);
      });
    });
  }

 private:
  template <class Visit>
  void for_each_share(const Visit& visit) const {
    for (int regime = 0; regime < process_.regimes.count(); ++regime) {
      const int offset = regime * nodes_.count();
      for (int cell = 0; cell <= process_.grid.top; ++cell) {
        nodes_.share(cell, [&](int node, double share) { visit(regime, cell, offset + node, share); });
      }
    }
  }

  [[nodiscard]] Eigen::VectorXd at_nodes(const StateTable& table) const {
    Eigen::VectorXd sums = Eigen::VectorXd::Zero(size_);
    for_each_share(
        [&](int regime, int cell, int node, double share) { sums[node] += share * table[regime][cell]; });
    return sums;
  }

  void add_to_cells(const Eigen::VectorXd& terms, StateTable& table) const {
    for_each_share(
        [&](int regime, int cell, int node, double share) { table[regime][cell] += share * terms[node]; });
  }

  [[nodiscard]] Sparse period_matrix(int period, const std::vector<Targets>& targets) const {
    const int count = nodes_.count();
    Entries weather;
    Entries moves;
    for (int regime = 0; regime < process_.regimes.count(); ++regime) {
      for (int node = 0; node < count; ++node) {
        const int state = regime * count + node;
        for (int before = 0; before < process_.regimes.count(); ++before) {
          const double chance = process_.regimes.transitions[before][regime];
          if (chance > 0) weather.emplace_back(before * count + node, state, chance);
        }
        for (const Atom& atom : atoms_[period][regime]) {
          const double position = node * nodes_.spacing() + atom.cells;
          nodes_.share(stock_after(targets[regime], position, process_.grid.top), [&](int to, double share) {
            moves.emplace_back(state, regime * count + to, share * atom.mass);
          });
        }
      }
    }
    return from_entries(weather) * from_entries(moves);
  }

  [[nodiscard]] Sparse from_entries(const Entries& entries) const {
    Sparse matrix(size_, size_);
    matrix.setFromTriplets(entries.begin(), entries.end());
    return matrix;
  }

  const Process& process_;
  Nodes nodes_;
  int size_;
  std::vector<std::vector<std::vector<Atom>>> atoms_;  ///< [period][regime]
  Eigen::VectorXd weights_;                            ///< How many cells each node stands for.
  Policy policy_;

  Sparse cycle_;
  Eigen::SparseLU<Sparse> factors_;
};

}  // namespace

std::unique_ptr<Extrapolation> coarse_chain(const Process& process) {
  return std::make_unique<CoarseChain>(process);
}

}  // namespace milkrun::purchasing
