#include "policy/flexible/axis.hpp"

#include <cmath>

namespace milkrun::policy {

void Axis::extend(double end, int cells, double first_step, double last_step) {
  const double start = nodes.back();
  const double length = end - start;
  if (!(length > 0)) return;
  // From both ends towards the middle, so that a long axis is fine where limits bind.
  const auto step = [&](double growth, int cell) {
    return std::min(first_step * std::pow(growth, cell), last_step * std::pow(growth, cells - 1 - cell));
  };
  const auto reach = [&](double growth) {
    double sum = 0;
    for (int cell = 0; cell < cells; ++cell) sum += step(growth, cell);
    return sum;
  };
  double low = 1;
  double high = 100;
  while (high - low > 1e-3) (reach((low + high) / 2) < length ? low : high) = (low + high) / 2;
  const double scale = length / reach(low);
  for (int cell = 0; cell + 1 < cells; ++cell) {
    const double next = nodes.back() + scale * step(low, cell);
    if (next > nodes.back() && next < end) nodes.push_back(next);
  }
  nodes.push_back(end);
}

NodeChances::NodeChances(const Axis& axis, const std::function<double(double)>& excess) {
  constexpr double negligible = 1e-7;
  // The slope of the excess over a cell is the chance of the nodes above it.
  double above = 1;
  double excess_here = excess(axis.nodes[0]);
  for (int node = 0; above > negligible; ++node) {
    double beyond = 0;
    if (node + 1 < axis.size()) {
      const double excess_next = excess(axis.nodes[node + 1]);
      beyond =
          std::clamp((excess_here - excess_next) / (axis.nodes[node + 1] - axis.nodes[node]), 0.0, above);
      excess_here = excess_next;
    }
    if (chances.empty() && beyond > 1 - negligible) {
      ++first;
    } else {
      chances.push_back(above - beyond);
      above = beyond;
    }
  }
  chances.back() += above;
}

}  // namespace milkrun::policy
