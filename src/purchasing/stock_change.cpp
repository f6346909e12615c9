#include "purchasing/stock_change.hpp"

#include <algorithm>
#include <cmath>

#include "model/sum_distribution.hpp"

namespace milkrun::purchasing {
namespace {

constexpr double negligible_tail = 1e-12;
// A distribution this much wider than the store has its tails lumped.
constexpr double widest_margin = 40'000;

Lattice negated(Lattice lattice) {
  lattice.first = -(lattice.first + std::ssize(lattice.mass) - 1);
  std::ranges::reverse(lattice.mass);
  return lattice;
}

/// Moves a share of each mass to the next cell, so that the mean becomes `mean`.
void shift_to_mean(Lattice& lattice, double mean) {
  double shift = mean - static_cast<double>(lattice.first);
  for (std::size_t cell = 0; cell < lattice.mass.size(); ++cell) {
    shift -= static_cast<double>(cell) * lattice.mass[cell];
  }
  if (std::abs(shift) < 1e-7 * std::min(1.0, std::abs(mean)) || std::abs(shift) < 1e-11) return;
  const double whole = std::floor(shift);
  const double share = shift - whole;
  lattice.first += static_cast<std::int64_t>(whole);
  lattice.mass.push_back(0);
  for (std::size_t cell = lattice.mass.size() - 1; cell > 0; --cell) {
    lattice.mass[cell] += share * (lattice.mass[cell - 1] - lattice.mass[cell]);
  }
  lattice.mass[0] *= 1 - share;
}

/// Masses on four cells with the given mean, and the given variance where a lattice can have so little.
Lattice matching_moments(double mean, double variance) {
  const double cell = std::floor(mean + 1e-9);
  const double right = mean - cell < 1e-9 ? 0 : mean - cell;
  const double left = 1 - right;
  const double spread = std::max(0.0, variance - left * right) / 2;
  return {static_cast<std::int64_t>(cell) - 1,
          {spread * left, left + spread * (right - 2 * left), right + spread * (left - 2 * right),
           spread * right}};
}

/// Rounds outflows of `low` to `high` cells, and lumps each tail beyond them.
StockChange with_lumped_tails(const SumDistribution& distribution, double step, std::int64_t low,
                              std::int64_t high) {
  const auto edge = [&](std::int64_t cell) { return (static_cast<double>(cell) - 0.5) * step; };
  const auto lump = [&](double mass, double from, double beyond) {
    return mass > 0 ? Atom{-(from + beyond / mass) / step, mass} : Atom{};
  };
  double covered = distribution.cdf(edge(low));
  StockChange change{.far_above =
                         lump(covered, edge(low), -std::max(0.0, distribution.expected_slack(edge(low))))};
  Lattice outflow{.first = low};
  for (std::int64_t cell = low; cell <= high; ++cell) {
    const double next = std::max(covered, distribution.cdf(edge(cell + 1)));
    outflow.mass.push_back(next - covered);
    covered = next;
  }
  change.far_below = lump(1 - covered, edge(high + 1), distribution.expected_excess(edge(high + 1)));
  change.lattice = negated(std::move(outflow));
  return change;
}

}  // namespace

StockChange discretise(const RandomSum& outflow, const StockGrid& grid, Rounding rounding) {
  const SumDistribution distribution(outflow);
  const double low = distribution.quantile(negligible_tail) / grid.step;
  const double high = distribution.quantile(1 - negligible_tail) / grid.step;
  const double reach = 4.0 * grid.cells() + widest_margin / 2;
  StockChange change;
  if (rounding == Rounding::keep_mean && outflow.sd() < 0.7 * grid.step) {
    change.lattice =
        matching_moments(-outflow.mean() / grid.step, outflow.variance() / grid.step / grid.step);
  } else if (high - low <= 2 * reach) {
    change.lattice = negated(distribution.rounded_to(grid.step));
    if (rounding == Rounding::keep_mean) shift_to_mean(change.lattice, -outflow.mean() / grid.step);
  } else {
    change = with_lumped_tails(distribution, grid.step, std::llround(std::clamp(low, -reach, reach)),
                               std::llround(std::clamp(high, -reach, reach)));
  }
  change.smoothness = std::sqrt(outflow.normal_variance()) / grid.step;
  return change;
}

}  // namespace milkrun::purchasing
