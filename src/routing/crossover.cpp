#include "routing/crossover.hpp"

#include <algorithm>
#include <numeric>

namespace milkrun::routing {
namespace {

std::vector<int> routes_by_customer(const Network& network, const Routing& routing) {
  std::vector<int> route_of(network.customers(), nowhere);
  for (int route = 0; route < std::ssize(routing.routes); ++route) {
    for (const int stop : routing.routes[route].stops()) route_of[stop] = route;
  }
  return route_of;
}

}  // namespace

std::optional<Graft> graft(const Network& network, const Routing& host, const Routing& donor,
                           Random& random) {
  const Tuning& tuning = network.tuning();
  const std::vector<int> in_host = routes_by_customer(network, host);
  const std::vector<int> in_donor = routes_by_customer(network, donor);
  const auto differs = [&](int customer) {
    return host.routes[in_host[customer]].totals.key != donor.routes[in_donor[customer]].totals.key;
  };
  std::vector<int> differing;
  for (int customer = 0; customer < network.customers(); ++customer) {
    if (differs(customer)) differing.push_back(customer);
  }
  if (differing.empty()) return {};
  const std::span<const int> near = network.neighbours(differing[random.below(differing.size())]);

  Graft child;
  std::vector<bool> taken(network.customers());
  std::vector<int> lost(host.routes.size());
  const int wanted = 1 + random.below(std::min<int>(tuning.most_grafted_routes,
                                                    static_cast<int>(donor.routes.size() + 1) / 2));
  for (const int customer : near) {
    if (taken[customer] || !differs(customer)) continue;
    for (const int stop : child.open.emplace_back(donor.routes[in_donor[customer]]).stops()) {
      taken[stop] = true;
      ++lost[in_host[stop]];
    }
    if (std::ssize(child.open) == wanted) break;
  }
  const std::size_t grafted = child.open.size();
  std::vector<int> order(host.routes.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](int route) {
    return lost[route] / static_cast<double>(host.routes[route].stops().size());
  });

  std::vector<bool> opened(host.routes.size());
  for (int spare = tuning.routes_around_a_graft; const int customer : near) {
    if (lost[in_host[customer]] == 0 && !opened[in_host[customer]] && spare-- > 0)
      opened[in_host[customer]] = true;
  }
  for (std::size_t rank = 0; rank < order.size(); ++rank) {
    const PricedRoute& route = host.routes[order[rank]];
    if (lost[order[rank]] == 0) {
      (opened[order[rank]] ? child.open : child.kept).push_back(route);
      continue;
    }
    std::vector<int> rest;
    std::ranges::copy_if(route.stops(), std::back_inserter(rank < grafted ? child.unserved : rest),
                         [&](int stop) { return !taken[stop]; });
    if (!rest.empty()) child.open.push_back({Path(network, rest)});
  }
  return child;
}

}  // namespace milkrun::routing
