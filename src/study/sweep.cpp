#include "milkrun/sweep.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <map>
#include <mutex>

#include "study/sweep_inputs.hpp"
#include "study/sweep_points.hpp"
#include "support/deadline.hpp"
#include "support/parallel.hpp"

namespace milkrun {
namespace {

using Combinations = std::vector<std::vector<double>>;
using PointsByValues = std::map<std::vector<double>, SweepPoint>;

void compute_points(const Instance& instance, const SweepOptions& options, const Combinations& pending,
                    int resumed, PointsByValues& points) {
  const int count = static_cast<int>(pending.size());
  // Whole points in parallel waste least; a search gets more than one thread only if some would idle.
  SweepOptions each = options;
  each.threads = std::max(1, thread_count(options.threads) / std::max(1, count));
  const Deadline deadline({}, options.monitor);
  std::mutex recording;
  std::atomic<bool> failed = false;
  int done = resumed;
  parallel_for(count, options.threads, [&](int index) {
    if (failed) return;
    try {
      const std::optional<SweepPoint> point = compute_point(instance, each, pending[index]);
      if (!point) return;
      const std::scoped_lock lock(recording);
      points.emplace(point->values, *point);
      if (options.on_point) options.on_point(*point);
      ++done;
      deadline.report(
          {fmt::format("{} of {} points", done, resumed + count), 1.0 * done / (resumed + count)});
    } catch (...) {
      failed = true;  // A full disk, say: the remaining points would be computed for nothing.
      throw;
    }
  });
}

/// The indices of the points, grouped by their values on the axes that are not sizes.
std::vector<std::vector<int>> scenarios_of(const Sweep& result) {
  std::vector<bool> is_size(result.axes.size());
  std::transform(result.axes.begin(), result.axes.end(), is_size.begin(), varies_storage);
  std::map<std::vector<double>, std::size_t> places;
  std::vector<std::vector<int>> scenarios;
  for (int index = 0; index < std::ssize(result.points); ++index) {
    std::vector<double> others = result.points[index].values;
    for (std::size_t axis = 0; axis < others.size(); ++axis) {
      if (is_size[axis]) others[axis] = 0;
    }
    const auto [place, added] = places.emplace(std::move(others), scenarios.size());
    if (added) scenarios.emplace_back();
    scenarios[place->second].push_back(index);
  }
  return scenarios;
}

bool at_edge(const Sweep& result, const SweepPoint& point) {
  for (std::size_t axis = 0; axis < result.axes.size(); ++axis) {
    if (!varies_storage(result.axes[axis]) || result.axes[axis].values.size() == 1) continue;
    const auto [lowest, highest] = std::ranges::minmax(result.axes[axis].values);
    const double value = point.values[axis];
    if (value == highest || (value == lowest && value > 0)) return true;
  }
  return false;
}

std::vector<BestSize> best_sizes_of(const Sweep& result) {
  const auto cost_then_size = [&](int index) {
    return std::pair(result.total_with_storage(result.points[index]), result.points[index].storage);
  };
  std::vector<BestSize> best_sizes;
  for (std::vector<int>& scenario : scenarios_of(result)) {
    std::erase_if(scenario, [&](int index) { return result.points[index].status != PointStatus::feasible; });
    if (scenario.empty()) continue;
    const int best = std::ranges::min(scenario, {}, cost_then_size);
    best_sizes.push_back({best, at_edge(result, result.points[best])});
  }
  return best_sizes;
}

}  // namespace

std::optional<double> Sweep::total_with_storage(const SweepPoint& point) const {
  if (!point.figures) return std::nullopt;
  return point.figures->cost.total() + storage_cost.value_or(0) * point.storage;
}

Sweep sweep(const Instance& instance, const SweepOptions& options) {
  const Combinations combinations = sweep_combinations(instance, options);
  PointsByValues points;
  for (const SweepPoint& point : options.finished) points.emplace(point.values, point);
  const Combinations pending = pending_combinations(instance, options);
  const std::size_t resumed = combinations.size() - pending.size();

  Sweep result{.axes = options.axes,
               .resumed = static_cast<int>(resumed),
               .storage_cost = options.storage_cost,
               .policy = options.policy};
  if (!options.plan) result.method = options.method;
  compute_points(instance, options, pending, result.resumed, points);
  for (const std::vector<double>& values : combinations) {
    if (const auto found = points.find(values); found != points.end()) {
      result.points.push_back(std::move(found->second));
    }
  }
  result.unfinished = static_cast<int>(combinations.size() - result.points.size());
  // The best of the sizes that happened to finish is no advice.
  if (options.storage_cost && result.unfinished == 0) result.best_sizes = best_sizes_of(result);
  return result;
}

}  // namespace milkrun
