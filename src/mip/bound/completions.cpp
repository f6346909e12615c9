#include "mip/bound/completions.hpp"

#include <algorithm>
#include <cmath>

#include "mip/linear/program.hpp"

namespace milkrun {

LegNetwork::LegNetwork(const Instance& instance, const RouteClass& routes, int neighbours, Budget& budget) {
  budget.spend((instance->geographic ? 0.08 : 0.02) * std::pow(routes.members.size(), 2));
  for (const RouteClass::Member& member : routes.members) {
    out.push_back(instance.distance(0, member.customer + 1));
    home.push_back(instance.distance(member.customer + 1, 0));
  }
  std::vector<Leg> usable;
  for (int from = 0; from < std::ssize(routes.members); ++from) {
    const RouteClass::Member& member = routes.members[from];
    usable.clear();
    for (int to = 0; to < std::ssize(routes.members); ++to) {
      if (member.size + routes.members[to].size > routes.room) break;
      const double distance = instance.distance(member.customer + 1, routes.members[to].customer + 1);
      if (to != from && distance != no_road) usable.push_back({to, distance});
    }
    if (std::ssize(usable) > neighbours) {
      whole = false;
      // Driving towards the producer or away from it is mostly on the way in any case.
      const auto detour = [&](const Leg& leg) {
        const double radial = std::abs(out[from] - out[leg.to]);
        return std::pair(leg.distance - (std::isfinite(radial) ? 0.7 * radial : 0), leg.to);
      };
      std::ranges::nth_element(usable, usable.begin() + neighbours, {}, detour);
      usable.resize(neighbours);
      std::ranges::sort(usable, {}, &Leg::to);
    }
    legs.push_back(usable);
  }
}

LegNetwork LegNetwork::reversed() const {
  LegNetwork back = *this;
  back.out.swap(back.home);
  for (std::vector<Leg>& own : back.legs) own.clear();
  for (int from = 0; from < std::ssize(legs); ++from) {
    for (const auto& [to, distance] : legs[from]) back.legs[to].push_back({from, distance});
  }
  return back;
}

std::vector<double> node_costs(const RouteClass& routes, const Duals& duals) {
  std::vector<double> costs;
  for (const RouteClass::Member& member : routes.members)
    costs.push_back(member.holding - duals.values[member.customer]);
  return costs;
}

Completions::Completions(const RouteClass& routes, const LegNetwork& network, double per_distance,
                         const std::vector<double>& node_costs, Budget& budget)
    : nodes_(routes.members.size()), entries_(nodes_ * (routes.room + 1)) {
  const LegNetwork incoming = network.reversed();
  for (std::size_t node = 0; node < nodes_; ++node)
    entries_[node] = {network.home[node] == no_road ? unbounded : per_distance * network.home[node],
                      unbounded};
  // More room makes no way dearer, so each row starts as the last, and only what has changed is passed on.
  for (int room = 1; room <= routes.room && !budget.exhausted(); ++room) {
    Entry* const row = &entries_[room * nodes_];
    std::copy_n(row - nodes_, nodes_, row);
    std::size_t steps = 2 * nodes_;
    for (int to = 0; to < std::ssize(routes.members) && routes.members[to].size <= room; ++to) {
      const int left = room - routes.members[to].size;
      const Entry rest = entries_[left * nodes_ + to];
      if (left > 0 && rest == entries_[(left - 1) * nodes_ + to]) continue;
      for (const auto& [node, distance] : incoming.legs[to]) {
        if (routes.members[node].size + room > routes.room) break;
        ++steps;
        const double cost =
            per_distance * distance + node_costs[to] + (rest.next == node ? rest.second : rest.best);
        Entry& entry = row[node];
        if (cost >= entry.second) continue;
        if (cost < entry.best) {
          entry = {cost, entry.next == to ? entry.second : entry.best, to};
        } else if (entry.next != to) {
          entry.second = cost;
        }
      }
    }
    budget.spend(0.002 * static_cast<double>(steps));
  }
}

}  // namespace milkrun
