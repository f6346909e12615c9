#include "search/region_annealing.hpp"

#include <algorithm>

#include "routing/regions.hpp"
#include "search/tuning.hpp"
#include "support/parallel.hpp"

namespace milkrun {
namespace {

/// The same number for each chain.
int region_count(const routing::Routing& routing, int customers, int chains) {
  const int wanted = std::min<int>(std::ssize(routing.routes) / route_tuning.routes_per_region,
                                   (customers - 1) / route_tuning.region_customers + 1);
  return chains * std::max(1, (wanted + chains / 2) / chains);
}

}  // namespace

routing::Routing anneal_by_regions(std::span<routing::RouteChain> chains, routing::Routing start,
                                   const RegionAnnealing& annealing, const Deadline& reporter) {
  const routing::Network& network = chains.front().router().network();
  const auto lanes = static_cast<int>(chains.size());
  const int regions = region_count(start, network.customers(), lanes);
  const auto prepare = [&](routing::RouteChain& chain, const routing::CoolingStage& stage) {
    chain.begin_batch(stage.temperature, annealing.collects && stage.progress > route_tuning.collect_after);
    return stage.temperature;
  };
  // Regions would seldom all end without an overload at once, so their best whole would go unseen.
  for (routing::RouteChain& chain : chains) chain.restart(regions == 1);
  if (regions == 1) {
    routing::RouteChain& chain = chains.front();
    chain.load(start.routes, network.fleet());
    routing::anneal(chain, annealing.cooling, route_tuning.batch, [&](const routing::CoolingStage& stage) {
      if (stage.step % route_tuning.report_steps == 0) reporter.report({"planning routes"});
      return prepare(chain, stage);
    });
    return chain.best();
  }
  routing::Routes current = start.routes;
  routing::Routing best = std::move(start);
  const int steps = route_tuning.region_steps * network.customers();
  annealing.cooling.for_each_stage(steps, [&](const routing::CoolingStage& stage) {
    reporter.report({"planning routes"});
    std::vector<routing::Routes> parts =
        split_into_regions(network, std::move(current), regions, chains.front().random());
    for (int first = 0; first < regions; first += lanes) {
      const routing::Fleet spare = fleet_beside(network, parts);
      parallel_for(lanes, annealing.threads, [&](int lane) {
        routing::Routes& part = parts[first + lane];
        if (part.empty()) return;
        routing::RouteChain& chain = chains[lane];
        routing::Fleet fleet = spare.share(lane, lanes);
        for (const routing::PricedRoute& route : part) fleet.give_back(route.price.duty);
        chain.load(part, fleet);
        for (int step = 0; step < steps / regions && !reporter.reached(); step += route_tuning.batch)
          routing::anneal_at(chain, prepare(chain, stage), route_tuning.batch);
        part = stage.progress > route_tuning.greedy_after ? chain.best().routes
                                                          : chain.router().solution().routing().routes;
      });
    }
    current = joined(std::move(parts));
    if (const double cost = cost_of(network, current); cost < best.cost) best = {current, cost};
  });
  return best;
}

}  // namespace milkrun
