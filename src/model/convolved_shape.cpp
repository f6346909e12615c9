#include <algorithm>
#include <cmath>
#include <deque>

#include "model/convolution.hpp"
#include "model/shape.hpp"

namespace milkrun {
namespace {

using Atoms = std::vector<std::pair<double, double>>;  // Outcome and probability.

/// For atoms in ascending order.
Atoms merged(const Atoms& atoms, double tolerance) {
  Atoms distinct;
  for (const auto& [outcome, probability] : atoms) {
    if (distinct.empty() || outcome - distinct.back().first > tolerance) distinct.emplace_back(outcome, 0);
    distinct.back().second += probability;
  }
  return distinct;
}

/// Lists every outcome of a sum of empirical terms. Null if there are other terms, or too many outcomes.
std::unique_ptr<Shape> enumerated_shape(const RandomSum& sum) {
  constexpr std::size_t most_pairs = 20'000;
  const auto is_empirical = [](const RandomSum::Term& term) {
    return term.distribution->family == Family::empirical;
  };
  if (sum.normal_variance() > 0 || !std::ranges::all_of(sum.terms(), is_empirical)) return nullptr;
  const double tolerance = 1e-11 * sum.sd();
  Atoms total{{0, 1}};
  for (const auto& [distribution, sign] : sum.terms()) {
    Atoms term;
    const double share = 1 / static_cast<double>(distribution->values.size());
    for (const double value : distribution->values)
      term.emplace_back(sign * (value - distribution->mean), share);
    if (sign < 0) std::ranges::reverse(term);
    term = merged(term, tolerance);
    if (total.size() > 1 && total.size() * term.size() > most_pairs) return nullptr;
    Atoms pairs;
    for (const auto& [left, left_chance] : total) {
      for (const auto& [right, right_chance] : term)
        pairs.emplace_back(left + right, left_chance * right_chance);
    }
    std::ranges::sort(pairs);
    total = merged(pairs, tolerance);
  }
  std::vector<double> outcomes;
  std::vector<double> probabilities;
  for (const auto& [outcome, probability] : total) {
    outcomes.push_back(outcome);
    probabilities.push_back(probability);
  }
  return tabulated_shape(std::move(outcomes), probabilities, 0, 0);
}

/// Each outcome is shared between its two neighbouring grid points, which keeps the mean.
Lattice empirical_lattice(const Distribution& term, double step) {
  const auto position = [&](double value) { return (value - term.mean) / step; };
  const double first = std::floor(position(term.values.front()));
  Lattice lattice{static_cast<std::int64_t>(first), {}};
  lattice.mass.resize(static_cast<std::size_t>(position(term.values.back()) - first) + 2);
  for (const double value : term.values) {
    const double offset = position(value) - first;
    const auto below = static_cast<std::size_t>(offset);
    lattice.mass[below] += static_cast<double>(below + 1) - offset;
    lattice.mass[below + 1] += offset - static_cast<double>(below);
  }
  return lattice;
}

Lattice smooth_lattice(const Distribution& term, double step) {
  constexpr double longest_tail = 32'768;  // Cells; only a very skewed lognormal is cut.
  const std::unique_ptr<SmoothShape> shape = smooth_shape(term);
  const auto [low, high] = shape->range();
  const double first = std::floor((low - term.mean) / step);
  const double last = std::min(std::ceil((high - term.mean) / step), longest_tail);
  Lattice lattice{static_cast<std::int64_t>(first), {}};
  lattice.mass.resize(static_cast<std::size_t>(last - first) + 1);
  const auto point = [&](std::size_t cell) { return term.mean + (first + static_cast<double>(cell)) * step; };
  if (shape->finest_detail() > 2 * step) {
    // Samples of a density that is smooth on the grid have the right moments, and are cheap.
    for (std::size_t cell = 0; cell < lattice.mass.size(); ++cell)
      lattice.mass[cell] = shape->density(point(cell));
    return lattice;
  }
  // Sharing each outcome between its neighbours gives the second differences of the expected excess.
  double above = 1;
  double excess = shape->excess(point(0));
  for (std::size_t cell = 0; cell < lattice.mass.size(); ++cell) {
    const double next_excess = cell + 1 < lattice.mass.size() ? shape->excess(point(cell + 1)) : excess;
    const double next_above = std::clamp((excess - next_excess) / step, 0.0, above);
    lattice.mass[cell] = above - next_above;
    above = next_above;
    excess = next_excess;
  }
  return lattice;
}

/// The term less its mean.
Lattice centred_lattice(const Distribution& term, double sign, double step) {
  Lattice lattice =
      term.family == Family::empirical ? empirical_lattice(term, step) : smooth_lattice(term, step);
  trim_and_normalise(lattice);
  if (sign < 0) {
    std::ranges::reverse(lattice.mass);
    lattice.first = 1 - lattice.first - std::ssize(lattice.mass);
  }
  return lattice;
}

/// The variance that the grid added to a term.
double added_variance(const Lattice& lattice, const Distribution& term, double step) {
  double squares = 0;
  auto cell = static_cast<double>(lattice.first);
  for (const double mass : lattice.mass) {
    squares += mass * cell * cell;
    cell += 1;
  }
  return std::clamp(squares * step * step - term.sd * term.sd, 0.0, step * step / 4);
}

}  // namespace

std::unique_ptr<Shape> convolved_shape(const RandomSum& sum) {
  if (auto exact = enumerated_shape(sum)) return exact;
  std::vector<RandomSum::Term> terms = sum.terms();
  const Distribution normal = Distribution::normal(0, std::sqrt(sum.normal_variance()));
  if (normal.sd > 0) terms.push_back({&normal, 1});
  const double step = sum.sd() / std::max(128.0, 12 * std::sqrt(static_cast<double>(terms.size())));

  double added = step * step / 12;  // By spreading each mass over its cell.
  std::deque<Lattice> parts;
  for (std::size_t index = 0; index < terms.size(); ++index) {
    const auto& [distribution, sign] = terms[index];
    const bool repeats =
        index > 0 && terms[index - 1].distribution == distribution && terms[index - 1].sign == sign;
    parts.push_back(repeats ? parts.back() : centred_lattice(*distribution, sign, step));
    added += added_variance(parts.back(), *distribution, step);
  }
  for (; parts.size() > 1; parts.erase(parts.begin(), parts.begin() + 2)) {
    parts.push_back(convolve(parts[0], parts[1]));  // In pairs, so that most convolutions are short.
  }
  const Lattice& total = parts.front();
  const double width = step * std::sqrt(sum.variance() / (sum.variance() + added));
  std::vector<double> outcomes;
  outcomes.reserve(total.mass.size());
  for (std::int64_t cell = 0; cell < std::ssize(total.mass); ++cell) {
    outcomes.push_back(static_cast<double>(total.first + cell) * width);
  }
  return tabulated_shape(std::move(outcomes), total.mass, width, 0);
}

}  // namespace milkrun
