#include "purchasing/transition.hpp"

#include <algorithm>
#include <array>

#include "purchasing/kernels.hpp"

namespace milkrun::purchasing {
namespace {

constexpr int stencil = 12;
constexpr int nodes_before = stencil / 2 - 1;
constexpr double nodes_per_deviation = 5;
constexpr int shortest_stride = 6;
// An FFT costs about as much per cell as this many vectorised multiplications.
constexpr int fft_break_even = 250;

/// Lagrange's weights for the cells of the stencil's middle interval.
std::vector<double> interpolation_weights(int stride) {
  std::array<double, stencil> scale{};
  for (int node = 0; node < stencil; ++node) {
    scale[node] = 1;
    for (int other = 0; other < stencil; ++other) scale[node] *= other == node ? 1 : node - other;
  }
  std::vector<double> weights(static_cast<std::size_t>(stencil) * stride);
  weights[static_cast<std::size_t>(nodes_before) * stride] = 1;
  for (int cell = 1; cell < stride; ++cell) {
    const double at = nodes_before + static_cast<double>(cell) / stride;
    double product = 1;
    for (int node = 0; node < stencil; ++node) product *= at - node;
    for (int node = 0; node < stencil; ++node) {
      weights[node * stride + cell] = product / ((at - node) * scale[node]);
    }
  }
  return weights;
}

}  // namespace

Transition::Transition(StockChange change, int top) : change_(std::move(change)), top_(top) {
  const auto width = static_cast<int>(std::min<std::int64_t>(std::ssize(change_.lattice.mass), top + 1));
  const auto stride = static_cast<int>(std::min(change_.smoothness / nodes_per_deviation, top / 4.0));
  if (stride >= shortest_stride && width / stride <= fft_break_even) {
    stride_ = stride;
    weights_ = interpolation_weights(stride);
  } else if (width > fft_break_even) {
    fft_.emplace(change_.lattice, top + 1);
  }
  tails_.resize(stride_ == 1 ? top + 1 : top / stride_ + stencil);
  sum_tails();
}

int Transition::node_cell(int node) const { return stride_ == 1 ? node : (node - nodes_before) * stride_; }

Transition::Overlap Transition::reach_of(int node) const {
  const Lattice& lattice = change_.lattice;
  const std::int64_t lowest = node_cell(node) + lattice.first;
  const std::int64_t begin = std::max<std::int64_t>(lowest, 0);
  const std::int64_t end = std::min<std::int64_t>(lowest + std::ssize(lattice.mass), top_ + 1);
  if (begin >= end) return {};
  return {static_cast<int>(begin), &lattice.mass[begin - lowest], static_cast<int>(end - begin)};
}

void Transition::sum_tails() {
  const auto& [first, mass] = change_.lattice;
  const auto nodes = static_cast<int>(tails_.size());
  double chance = change_.far_below.mass;
  double moment = chance * change_.far_below.cells;
  std::int64_t next = 0;
  for (int node = nodes - 1; node >= 0; --node) {
    const int cell = node_cell(node);
    for (; next < std::ssize(mass) && cell + first + next < 0; ++next) {
      chance += mass[next];
      moment += mass[next] * static_cast<double>(first + next);
    }
    tails_[node].below = chance;
    tails_[node].depth = -moment - chance * cell;
  }
  chance = change_.far_above.mass;
  moment = chance * change_.far_above.cells;
  next = std::ssize(mass) - 1;
  for (int node = 0; node < nodes; ++node) {
    const int cell = node_cell(node);
    for (; next >= 0 && cell + first + next > top_; --next) {
      chance += mass[next];
      moment += mass[next] * static_cast<double>(first + next);
    }
    tails_[node].above = chance;
    tails_[node].excess = moment + chance * (cell - top_);
  }
}

/// Calls `visit(from, to, mass, count)` for each change that takes some run of cells to another.
template <class Visit>
void Transition::for_each_move(const Visit& visit) const {
  const auto& [first, mass] = change_.lattice;
  const std::int64_t last = std::min<std::int64_t>(first + std::ssize(mass) - 1, top_);
  for (std::int64_t move = std::max<std::int64_t>(first, -top_); move <= last; ++move) {
    const std::int64_t from = std::max<std::int64_t>(-move, 0);
    visit(from, from + move, mass[move - first], top_ + 1 - std::abs(move));
  }
}

/// Calls `visit(node, cell, weights, count)` for each run of cells that a node helps to interpolate.
template <class Visit>
void Transition::for_each_weight(const Visit& visit) const {
  for (int interval = 0, cell = 0; cell <= top_; ++interval, cell += stride_) {
    const int count = std::min(stride_, top_ + 1 - cell);
    for (int node = 0; node < stencil; ++node) {
      visit(interval + node, cell, &weights_[static_cast<std::size_t>(node) * stride_], count);
    }
  }
}

void Transition::gather(std::span<const double> inside, std::span<double> at_nodes) const {
  if (fft_) {
    fft_->gather(inside, at_nodes);
  } else if (stride_ == 1) {
    std::ranges::fill(at_nodes, 0);
    for_each_move([&](auto from, auto to, double mass, auto count) {
      add_scaled(&at_nodes[from], &inside[to], mass, count);
    });
  } else {
    for (int node = 0; node < std::ssize(at_nodes); ++node) {
      const Overlap reach = reach_of(node);
      at_nodes[node] = dot(&inside[reach.cell], reach.mass, reach.count);
    }
  }
}

void Transition::scatter(std::span<const double> at_nodes, std::span<double> inside) const {
  std::ranges::fill(inside, 0);
  if (fft_) {
    fft_->scatter(at_nodes, inside);
  } else if (stride_ == 1) {
    for_each_move([&](auto from, auto to, double mass, auto count) {
      add_scaled(&inside[to], &at_nodes[from], mass, count);
    });
  } else {
    for (int node = 0; node < std::ssize(at_nodes); ++node) {
      const Overlap reach = reach_of(node);
      add_scaled(&inside[reach.cell], reach.mass, at_nodes[node], reach.count);
    }
  }
}

void Transition::expect(std::span<const double> inside, const Outside& outside,
                        std::span<double> expected) const {
  std::vector<double> sparse(stride_ == 1 ? 0 : tails_.size());
  const std::span<double> at_nodes = stride_ == 1 ? expected : sparse;
  gather(inside, at_nodes);
  for (std::size_t node = 0; node < tails_.size(); ++node) {
    const Outside& tail = tails_[node];
    at_nodes[node] += tail.below * outside.below + tail.depth * outside.depth + tail.above * outside.above +
                      tail.excess * outside.excess;
  }
  if (stride_ == 1) return;
  std::ranges::fill(expected, 0);
  for_each_weight([&](int node, int cell, const double* weights, int count) {
    add_scaled(&expected[cell], weights, at_nodes[node], count);
  });
}

Outside Transition::advance(std::span<const double> stock, std::span<double> inside) const {
  std::vector<double> sparse(stride_ == 1 ? 0 : tails_.size());
  if (stride_ > 1) {
    for_each_weight([&](int node, int cell, const double* weights, int count) {
      sparse[node] += dot(&stock[cell], weights, count);
    });
  }
  const std::span<const double> at_nodes = stride_ == 1 ? stock : sparse;
  scatter(at_nodes, inside);
  Outside outside;
  for (std::size_t node = 0; node < tails_.size(); ++node) {
    outside.below += at_nodes[node] * tails_[node].below;
    outside.depth += at_nodes[node] * tails_[node].depth;
    outside.above += at_nodes[node] * tails_[node].above;
    outside.excess += at_nodes[node] * tails_[node].excess;
  }
  return outside;
}

}  // namespace milkrun::purchasing
