#include "search/route_search.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <memory>

#include "search/cooling.hpp"
#include "search/regions.hpp"
#include "search/route_pool.hpp"
#include "search/router.hpp"
#include "search/tuning.hpp"
#include "support/parallel.hpp"

namespace milkrun {
namespace {

/// One annealing chain. Its results depend on its own history alone, never on the thread that runs it.
struct Chain {
  Router router;
  RoutePool pool = {};
  Tours best = {};
  double best_cost = 0;

  void load(const Tours& tours) {
    router.load(tours);
    best = tours;
    best_cost = router.cost();
  }

  void anneal(double temperature, int steps, bool collect) {
    Draft& draft = router.draft();
    double cost = router.cost();
    for (int step = 0; step < steps; ++step) {
      const double limit = cost + tolerated_rise(temperature, router.random());
      if (!router.ruin_and_recreate(TUNE("REMOVED", 10), limit) || router.cost() > limit) {
        draft.roll_back();
        continue;
      }
      cost = router.cost();
      for (std::size_t change = 0; collect && change < draft.changed().size(); ++change) {
        const DraftRoute& route = draft.routes()[draft.changed()[change]];
        if (!route.stops.empty() && route.quote.cost != draft.before(change).quote.cost) pool.add(route);
      }
      draft.commit();
      if (cost < best_cost * (1 - 1e-12)) {
        best = draft.tours();
        best_cost = cost;
      }
    }
  }
};

class RouteSearch {
 public:
  RouteSearch(const Network& network, const SearchSettings& settings, const Deadline& deadline)
      : network_(network),
        settings_(settings),
        deadline_(deadline),
        whole_(network, settings.precision, Random(settings.seed, 0)),
        customers_(network.customers()) {}

  RoutingResult run(const Tours& start) {
    construct(start);
    const bool by_region = customers_ > TUNE("REGION_FROM", 150) && std::ssize(best_.tours) >= 16;
    // With a time limit the result depends on the machine anyway, so the cores may set the number of chains.
    const int cores = thread_count(settings_.threads);
    int chains =
        by_region ? 2 * static_cast<int>(std::lround(customers_ / TUNE("REGION", 125) / 2 + 0.01)) : 4;
    chains = std::max(chains, 2);
    if (deadline_.limited()) chains = by_region ? std::max(chains, std::min(cores, customers_ / 50)) : cores;
    for (int chain = 0; chain < chains; ++chain) {
      chains_.push_back({Router(network_, settings_.precision, Random(settings_.seed, 1 + chain))});
    }
    const double steps =
        TUNE("RSTEPS", 1) * customers_ * std::min(4.0 * customers_ * customers_ / 10, 2000.0) + 200;
    do {
      if (by_region) {
        anneal_regions(static_cast<std::int64_t>(steps * (deadline_.limited() ? 32 : 1)));
      } else {
        anneal_whole(static_cast<std::int64_t>(steps / 4 * (deadline_.limited() ? TUNE("RLIM", 4) : 1)));
      }
    } while (deadline_.limited() && !deadline_.reached());
    return std::move(best_);
  }

 private:
  void construct(const Tours& start) {
    std::vector<bool> served(customers_);
    for (const std::vector<int>& tour : start) {
      for (const int stop : tour) served[stop] = true;
    }
    std::vector<int> unserved;
    for (int customer = 0; customer < customers_; ++customer) {
      if (!served[customer]) unserved.push_back(customer);
    }
    whole_.load(start, std::move(unserved));
    best_ = {whole_.draft().tours(), whole_.cost(), starting_temperature()};
  }

  /// Between the cost of an average leg and that of the way to a near neighbour.
  double starting_temperature() {
    double cost = 0;
    double legs = 0;
    double neighbourly = 0;
    for (const DraftRoute& route : whole_.draft().routes()) {
      if (route.quote.cost >= network_.penalty()) continue;
      cost += route.quote.cost;
      legs += static_cast<double>(route.stops.size()) + 1;
      const Network::Truck& truck = network_.trucks()[route.quote.truck];
      for (const int stop : route.stops) {
        const std::span<const int> near = network_.neighbours(stop);
        const double way = network_.distance(stop, near[std::min<std::size_t>(5, near.size() - 1)]);
        neighbourly += route.quote.trips * truck.cost_per_distance * std::min(way, route.size.distance);
      }
    }
    if (cost <= 0) return 1e-6 * network_.penalty();
    return std::max(TUNE("HOT", 0.25) * neighbourly,
                    cost * TUNE("HOT2", 0.3) * std::min(1.0, 20.0 / customers_)) /
           legs;
  }

  [[nodiscard]] Cooling cooling(std::int64_t steps) const {
    return {best_.temperature, best_.temperature * TUNE("COLD", 0.02), steps,
            deadline_.part(deadline_.remaining() * 0.95)};
  }

  void offer(const Tours& tours) {
    whole_.load(tours);
    if (whole_.cost() >= best_.cost) return;
    best_.tours = whole_.draft().tours();
    best_.cost = whole_.cost();
  }

  [[nodiscard]] bool recombines() const {
    return TUNE("SP", 1) > 0 && customers_ > 30 && !network_.limited_fleet() &&
           best_.cost < network_.penalty();
  }

  /// Independent chains on all customers, then the best mix of their routes.
  void anneal_whole(std::int64_t steps) {
    const Cooling schedule = cooling(steps);
    parallel_for(static_cast<int>(chains_.size()), settings_.threads, [&](int index) {
      Chain& chain = chains_[index];
      chain.load(best_.tours);
      constexpr int batch = 32;
      double progress = 0;
      for (std::int64_t step = 0; (progress = schedule.progress(step)) < 1; step += batch) {
        chain.anneal(schedule.temperature(progress), batch, recombines() && progress > TUNE("COLLECT", 0.4));
        if (index == 0 && step % 4096 == 0) deadline_.report({"planning routes"});
      }
    });
    for (Chain& chain : chains_) {
      TRACE("chain %.2f\n", chain.best_cost);
      offer(chain.best);
      pool_.absorb(chain.pool);
    }
    if (!recombines() || deadline_.reached()) return;
    whole_.load(best_.tours);
    const double t0 = deadline_.elapsed();
    offer(pool_.recombine(whole_.draft(), TUNE("NODES", 200), deadline_));
    TRACE("recombined %zu: %.2f at %.2f in %.2f\n", pool_.size(), best_.cost, t0, deadline_.elapsed() - t0);
  }

  /// One chain on all customers, run as many on regions that are drawn afresh every few steps.
  void anneal_regions(std::int64_t steps) {
    const Cooling schedule = cooling(steps);
    const auto regions = static_cast<int>(chains_.size());
    const int steps_per_customer = TUNE("EPOCH", 20);
    Tours current = best_.tours;
    double progress = 0;
    for (std::int64_t step = 0; (progress = schedule.progress(step)) < 1;
         step += std::int64_t{steps_per_customer} * customers_) {
      deadline_.report({"planning routes"});
      whole_.load(current);
      std::vector<Tours> parts = split_into_regions(network_, std::move(current), regions, whole_.random());
      parallel_for(regions, settings_.threads, [&](int index) {
        if (parts[index].empty()) return;
        Chain& chain = chains_[index];
        load_region(index, parts[index]);
        const auto size = static_cast<int>(chain.router.draft().customers().size());
        for (int batch = 0; batch < size && !deadline_.reached(); ++batch) {
          chain.anneal(schedule.temperature(progress), steps_per_customer,
                       recombines() && progress > TUNE("COLLECT", 0.4));
        }
        parts[index] = chain.router.draft().tours();
      });
      current = joined(parts);
      for (int index = 0; index < regions; ++index) {
        if (!parts[index].empty()) parts[index] = chains_[index].best;
        pool_.absorb(chains_[index].pool);
      }
      offer(joined(parts));
      if (step / steps_per_customer / customers_ % 20 == 0)
        TRACE("%.2f step %ld T %.2f best %.1f now %.1f\n", deadline_.elapsed(), step,
              schedule.temperature(progress), best_.cost, whole_.cost());
    }
    TRACE("annealed %.1f pool %zu at %.2f\n", best_.cost, pool_.size(), deadline_.elapsed());
    for (int round = 0; recombines() && round < TUNE("SPROUNDS", 2) && !deadline_.reached(); ++round) {
      std::vector<Tours> parts = split_into_regions(network_, best_.tours, regions, whole_.random());
      parallel_for(regions, settings_.threads, [&](int index) {
        if (parts[index].empty()) return;
        chains_[index].load(parts[index]);
        parts[index] = pool_.recombine(chains_[index].router.draft(), TUNE("NODES", 200), deadline_);
      });
      offer(joined(parts));
      TRACE("recombined %.1f at %.2f\n", best_.cost, deadline_.elapsed());
    }
  }

  /// A region may use the trips that it has, and its share of those that are spare or lacking.
  void load_region(int index, const Tours& tours) {
    Chain& chain = chains_[index];
    chain.router.heed_fleet(false);
    chain.router.load(tours);
    const auto regions = static_cast<int>(chains_.size());
    std::vector<int> fleet;
    for (int truck = 0; truck < std::ssize(network_.trucks()); ++truck) {
      const int spare = network_.trucks()[truck].trips_per_cycle - whole_.draft().trips(truck);
      const int share = spare / regions + (index == 0 ? spare % regions : 0);
      fleet.push_back(chain.router.draft().trips(truck) + share);
    }
    chain.router.set_fleet(std::move(fleet));
    chain.router.heed_fleet(true);
    chain.load(tours);
  }

  static Tours joined(const std::vector<Tours>& parts) {
    Tours tours;
    for (const Tours& part : parts) tours.insert(tours.end(), part.begin(), part.end());
    return tours;
  }

  const Network& network_;
  const SearchSettings& settings_;
  const Deadline& deadline_;
  Router whole_;
  int customers_;
  std::vector<Chain> chains_;
  RoutePool pool_;
  RoutingResult best_;
};

}  // namespace

RoutingResult search_routes(const Network& network, const Tours& start, const SearchSettings& settings,
                            const Deadline& deadline) {
  return RouteSearch(network, settings, deadline).run(start);
}

}  // namespace milkrun
