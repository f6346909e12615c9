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

std::vector<double> node_costs(const RouteClass& routes, const Duals& duals) {
  std::vector<double> costs;
  for (const RouteClass::Member& member : routes.members)
    costs.push_back(member.holding - duals.values[member.customer]);
  return costs;
}

Completions::Completions(const RouteClass& routes, const LegNetwork& network, double per_distance,
                         const std::vector<double>& node_costs, Budget& budget)
    : nodes_(routes.members.size()), entries_(nodes_ * (routes.room + 1)) {
  std::vector<Entry> entered;  // The cost from entering each node that fits the room.
  for (int room = 0; room <= routes.room && !budget.exhausted(); ++room) {
    entered.clear();
    for (std::size_t node = 0; node < nodes_ && routes.members[node].size <= room; ++node) {
      const Entry& after = entries_[(room - routes.members[node].size) * nodes_ + node];
      entered.push_back({after.best + node_costs[node], after.second + node_costs[node], after.next});
    }
    const int fitting = static_cast<int>(entered.size());
    std::size_t steps = 0;
    for (int node = 0; node < std::ssize(routes.members); ++node) {
      if (routes.members[node].size + room > routes.room) break;
      const double home = network.home[node];
      Entry entry{home == no_road ? unbounded : per_distance * home, unbounded};
      steps += 4;
      for (const auto& [to, distance] : network.legs[node]) {
        if (to >= fitting) break;
        ++steps;
        const Entry& rest = entered[to];
        const double cost = per_distance * distance + (rest.next == node ? rest.second : rest.best);
        if (cost >= entry.second) continue;
        entry = cost < entry.best ? Entry{cost, entry.best, to} : Entry{entry.best, cost, entry.next};
      }
      entries_[room * nodes_ + node] = entry;
    }
    budget.spend(0.002 * static_cast<double>(steps));
  }
}

}  // namespace milkrun
