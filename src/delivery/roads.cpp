#include "delivery/roads.hpp"

#include <algorithm>

#include "delivery/tour.hpp"
#include "model/geometry.hpp"
#include "support/parallel.hpp"

namespace milkrun {

Roads::Roads(const Instance& instance, std::span<const int> customers, int threads)
    : depot_(static_cast<int>(customers.size())),
      distances_(row(depot_ + 1)),
      windows_(has_time_windows(instance.data())) {
  const int nodes = depot_ + 1;
  const auto site = [&](int node) {
    return node == depot_ ? SiteIndex::plant() : SiteIndex::of_customer(customers[node]);
  };
  if (windows_ || std::ranges::any_of(instance->vehicles,
                                      [](const Vehicle& type) { return type.max_duration.has_value(); })) {
    for (int node = 0; node < nodes; ++node) stops_.push_back(leg_between(instance, site(node), site(node)));
    driving_.resize(instance->durations.empty() ? 0 : row(nodes));
    minutes_per_distance_ = 60 / instance->speed.value_or(no_limit);
  }
  parallel_for(nodes, threads, [&](int from) {
    for (int to = 0; to < nodes; ++to) {
      const double way = distances_[row(from) + to] = instance.distance(site(from).row(), site(to).row());
      if (!driving_.empty() && way != no_road)
        driving_[row(from) + to] = instance.duration(site(from).row(), site(to).row());
    }
  });
  double longest_leg = 0;
  for (const double way : distances_) longest_leg = way == no_road ? longest_leg : std::max(longest_leg, way);
  longest_tour_ = longest_leg * nodes + 1;
  std::ranges::replace(distances_, no_road, 2 * longest_tour_);
  if (instance->distances.empty() && instance->durations.empty()) return;
  transposed_.resize(distances_.size());
  for (int from = 0; from < nodes; ++from) {
    for (int to = 0; to < nodes; ++to) transposed_[row(to) + from] = distance(from, to);
  }
  if (transposed_ == distances_) transposed_ = std::vector<double>();
}

}  // namespace milkrun
