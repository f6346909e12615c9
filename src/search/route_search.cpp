#include "search/route_search.hpp"

#include <algorithm>
#include <cmath>

#include "search/cooling.hpp"
#include "search/regions.hpp"
#include "search/route_chain.hpp"
#include "support/parallel.hpp"

namespace milkrun {
namespace {

constexpr int region_customers = 125;     // For annealing: small enough to stay in the processor's cache.
constexpr int partition_customers = 110;  // For Cbc.
constexpr std::size_t largest_pool = 400'000;

Tours joined(const std::vector<Tours>& parts) {
  Tours tours;
  for (const Tours& part : parts) tours.insert(tours.end(), part.begin(), part.end());
  return tours;
}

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
    const bool by_region = customers_ > 150 && best_.tours.size() >= 16;
    add_chains(by_region);
    auto steps =
        static_cast<std::int64_t>(200 + customers_ * std::min(2.0 * customers_ * customers_, 2000.0));
    if (deadline_.limited()) steps *= by_region ? 10 * std::max(1, customers_ / 200) : 6;
    do {
      const Cooling cooling(best_.temperature, best_.temperature * 0.04, by_region ? steps : steps / 4,
                            deadline_.part(deadline_.remaining() * (recombines() ? 0.85 : 1)));
      by_region ? anneal_regions(cooling) : anneal_whole(cooling);
      if (recombines()) recombine();
    } while (deadline_.limited() && !deadline_.reached() && !looks_infeasible());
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

  /// What the way to a near neighbour costs or, in a small case, a good part of what a whole leg does.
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
        neighbourly += route.quote.trips * truck.cost_per_distance * std::min(way, route.size.distance / 4);
      }
    }
    if (cost <= 0) return 1e-6 * network_.penalty();
    // Where a stop can change a route's frequency, costs move in larger jumps.
    const double weight = network_.table().periods() > 1 ? 1.6 : 0.5;
    return std::max(weight * neighbourly, cost * 0.3 * std::min(1.0, 20.0 / customers_)) / legs;
  }

  void add_chains(bool by_region) {
    int count = by_region ? 2 * std::max(1, (customers_ + region_customers) / (2 * region_customers)) : 4;
    if (deadline_.limited()) {  // The result then depends on the machine anyway, so the cores may decide.
      const int cores = thread_count(settings_.threads);
      count = by_region ? std::max(count, std::min(cores, customers_ / 50)) : cores;
    }
    for (int index = 0; index < count; ++index) {
      chains_.push_back({Router(network_, settings_.precision, Random(settings_.seed, 1 + index))});
    }
  }

  void offer(const Tours& tours) {
    whole_.load(tours);
    if (whole_.cost() >= best_.cost) return;
    best_.tours = whole_.draft().tours();
    best_.cost = whole_.cost();
  }

  /// Whether half the time has passed without routes that keep the limits. Other stages then get the rest.
  [[nodiscard]] bool looks_infeasible() const {
    return best_.cost >= network_.penalty() && deadline_.elapsed() > deadline_.remaining();
  }

  /// Set partitioning pays where routes are many and short.
  [[nodiscard]] bool recombines() const {
    return customers_ >= 10 && customers_ < 12 * std::ssize(best_.tours) && !network_.limited_fleet() &&
           best_.cost < network_.penalty();
  }

  [[nodiscard]] bool collects(double progress) const {
    return recombines() && progress > 0.1 && pool_.routes().size() < largest_pool;
  }

  /// Independent chains on all customers.
  void anneal_whole(const Cooling& cooling) {
    parallel_for(static_cast<int>(chains_.size()), settings_.threads, [&](int index) {
      RouteChain& chain = chains_[index];
      chain.load(best_.tours);
      constexpr int batch = 32;
      for (std::int64_t step = 0;; step += batch) {
        const double progress = cooling.progress(step);
        if (progress >= 1) break;
        chain.anneal(cooling.temperature(progress), batch, collects(progress));
        if (index == 0 && step % 4096 == 0) deadline_.report({"planning routes"});
      }
    });
    for (RouteChain& chain : chains_) {
      offer(chain.best);
      pool_.absorb(chain.pool);
    }
  }

  /// One chain on all customers, run as many on regions that are drawn afresh every few steps.
  void anneal_regions(const Cooling& cooling) {
    constexpr int steps_per_customer = 20;
    const auto regions = static_cast<int>(chains_.size());
    Tours current = best_.tours;
    for (std::int64_t step = 0;; step += std::int64_t{steps_per_customer} * customers_) {
      const double progress = cooling.progress(step);
      if (progress >= 1) break;
      deadline_.report({"planning routes"});
      whole_.load(current);
      std::vector<Tours> parts = split_into_regions(network_, std::move(current), regions, whole_.random());
      std::vector<Tours> best_parts(regions);
      parallel_for(regions, settings_.threads, [&](int index) {
        if (parts[index].empty()) return;
        RouteChain& chain = chains_[index];
        load_region(index, parts[index]);
        for (std::size_t batch = 0; batch < chain.router.draft().customers().size() && !deadline_.reached();
             ++batch) {
          chain.anneal(cooling.temperature(progress), steps_per_customer, collects(progress));
        }
        parts[index] = chain.router.draft().tours();
        best_parts[index] = chain.best;
      });
      current = joined(parts);
      offer(joined(best_parts));
      for (RouteChain& chain : chains_) pool_.absorb(chain.pool);
    }
  }

  /// A region may use the trips that it has, and its share of those that are spare or lacking.
  void load_region(int index, const Tours& tours) {
    RouteChain& chain = chains_[index];
    if (network_.limited_fleet()) {
      const auto regions = static_cast<int>(chains_.size());
      std::vector<int> fleet;
      for (int truck = 0; truck < std::ssize(network_.trucks()); ++truck) {
        const int spare = network_.trucks()[truck].trips_per_cycle - whole_.draft().trips(truck);
        fleet.push_back(spare / regions + (index == 0 ? spare % regions : 0));
      }
      for (const std::vector<int>& tour : tours) {
        const Quote& quote = whole_.draft().routes()[whole_.draft().route_of(tour.front())].quote;
        fleet[quote.truck] += quote.trips;
      }
      chain.router.set_fleet(std::move(fleet));
    }
    chain.load(tours);
  }

  /// Replaces the routes of each region by the best mix of all the routes seen there.
  void recombine() {
    const int regions = (customers_ + partition_customers - 1) / partition_customers;
    for (int round = 0; round < (regions > 1 ? 2 : 1) && !deadline_.reached(); ++round) {
      deadline_.report({"recombining routes"});
      std::vector<Tours> parts = split_into_regions(network_, best_.tours, regions, whole_.random());
      parallel_for(regions, settings_.threads, [&](int index) {
        if (parts[index].empty() || deadline_.reached()) return;
        Router router(network_, settings_.precision, Random(0));
        router.load(parts[index]);
        parts[index] = pool_.recombine(router.draft(), deadline_.limited() ? 400 : 100, deadline_);
      });
      offer(joined(parts));
    }
  }

  const Network& network_;
  const SearchSettings& settings_;
  const Deadline& deadline_;
  Router whole_;
  int customers_;
  std::vector<RouteChain> chains_;
  RoutePool pool_;
  RoutingResult best_;
};

}  // namespace

RoutingResult search_routes(const Network& network, const Tours& start, const SearchSettings& settings,
                            const Deadline& deadline) {
  return RouteSearch(network, settings, deadline).run(start);
}

}  // namespace milkrun
