#pragma once

#include <optional>
#include <span>
#include <vector>

#include "purchasing/fft_filter.hpp"
#include "purchasing/stock_change.hpp"

namespace milkrun::purchasing {

/// The positions outside the store, where every cost is linear. As a distribution it holds the chances
/// and the expected distances in cells; as a cost, what multiplies each of those.
struct Outside {
  double below = 0;
  double depth = 0;
  double above = 0;
  double excess = 0;
};

/// The random step from a period's opening stock to its position.
///
/// An expectation over a smooth distribution is smooth in the stock. So it is summed only at nodes a
/// fifth of a deviation apart, and a polynomial gives the cells between them to about ten digits.
/// Otherwise every cell is a node, and a wide distribution goes through an FFT.
class Transition {
 public:
  Transition(StockChange change, int top);

  [[nodiscard]] const StockChange& change() const { return change_; }

  /// The expected cost from each stock, given the cost at each position.
  void expect(std::span<const double> inside, const Outside& outside, std::span<double> expected) const;
  /// The distribution of the position, given that of the stock: the transpose of `expect`.
  Outside advance(std::span<const double> stock, std::span<double> inside) const;

 private:
  /// `count` cells from `cell` on, which pair with as many masses from `mass` on.
  struct Overlap {
    int cell = 0;
    const double* mass = nullptr;
    int count = 0;
  };

  [[nodiscard]] int node_cell(int node) const;
  [[nodiscard]] Overlap reach_of(int node) const;
  void sum_tails();
  void gather(std::span<const double> inside, std::span<double> at_nodes) const;
  void scatter(std::span<const double> at_nodes, std::span<double> inside) const;
  template <class Visit>
  void for_each_move(const Visit& visit) const;
  template <class Visit>
  void for_each_weight(const Visit& visit) const;

  StockChange change_;
  int top_;
  int stride_ = 1;
  std::vector<double> weights_;  ///< [node of the stencil][cell of the interval]
  std::vector<Outside> tails_;   ///< By node.
  std::optional<FftFilter> fft_;
};

}  // namespace milkrun::purchasing
