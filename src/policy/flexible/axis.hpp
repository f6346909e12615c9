#pragma once

#include <algorithm>
#include <functional>
#include <span>
#include <vector>

namespace milkrun::policy {

/// The stocks at which a function is tabulated. It is linear between them, and constant beyond the ends.
struct Axis {
  /// Between the nodes `cell` and `cell + 1`.
  struct Place {
    int cell = 0;
    double share = 0;

    [[nodiscard]] double of(const double* values) const {
      return values[cell] + share * (values[cell + 1] - values[cell]);
    }
  };

  [[nodiscard]] int size() const { return static_cast<int>(nodes.size()); }
  [[nodiscard]] Place locate(double stock) const { return locate_among(nodes, stock); }
  static Place locate_among(std::span<const double> nodes, double stock) {
    const int cell =
        static_cast<int>(std::upper_bound(nodes.begin() + 1, nodes.end() - 1, stock) - nodes.begin()) - 1;
    return {cell, std::clamp((stock - nodes[cell]) / (nodes[cell + 1] - nodes[cell]), 0.0, 1.0)};
  }
  [[nodiscard]] double at(std::span<const double> values, double stock) const {
    return locate(stock).of(values.data());
  }

  /// Adds nodes up to `end`, in steps that change by one factor from `first_step` to at most `last_step`.
  void extend(double end, int cells, double first_step, double last_step);

  std::vector<double> nodes = {0};  ///< Ascending. An axis in use has at least two.
};

/// The chance of each node of an axis, for a random stock that is shared between its two neighbours.
struct NodeChances {
  /// `excess(z)` is E[max(stock − z, 0)].
  NodeChances(const Axis& axis, const std::function<double(double)>& excess);

  [[nodiscard]] double expectation(const double* values) const {
    double sum = 0;
    for (std::size_t node = 0; node < chances.size(); ++node) sum += chances[node] * values[first + node];
    return sum;
  }

  int first = 0;
  std::vector<double> chances;  ///< From node `first` on.
};

}  // namespace milkrun::policy
