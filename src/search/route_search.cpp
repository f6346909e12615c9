#include "search/route_search.hpp"

#include <algorithm>
#include <cmath>

#include "routing/annealer.hpp"
#include "routing/regions.hpp"
#include "routing/route_chain.hpp"
#include "search/recombination.hpp"
#include "search/tuning.hpp"
#include "support/parallel.hpp"

namespace milkrun {
namespace {

constexpr SearchTuning::Routes route_tuning = search_tuning.routes;

Tours joined(const std::vector<Tours>& parts) {
  Tours tours;
  for (const Tours& part : parts) tours.insert(tours.end(), part.begin(), part.end());
  return tours;
}

class RouteSearch {
 public:
  RouteSearch(const CyclicProblem& problem, const SearchSettings& settings, const Deadline& deadline)
      : problem_(problem),
        network_(problem.network()),
        settings_(settings),
        deadline_(deadline),
        whole_(problem.router(settings.precision, Random(settings.seed, 0))),
        customers_(problem.network().customers()) {}

  RoutingResult run(const Tours& start) {
    construct(start);
    const bool by_region =
        customers_ > route_tuning.regions_above && best_.tours.size() >= route_tuning.routes_for_regions;
    add_chains(by_region);
    const double per_customer =
        std::min(route_tuning.steps_per_pair * customers_ * customers_, route_tuning.most_steps_per_customer);
    auto steps = static_cast<std::int64_t>(route_tuning.least_steps + customers_ * per_customer);
    if (deadline_.limited()) {
      steps *= by_region
                   ? route_tuning.timed_region_length * std::max(1, customers_ / route_tuning.timed_customers)
                   : route_tuning.timed_length;
    }
    do {
      const routing::Cooling cooling(
          best_.temperature, best_.temperature * search_tuning.cooling_ratio,
          by_region ? steps : steps / search_tuning.chains,
          deadline_.share(recombines() ? search_tuning.time.before_recombining : 1));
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
    best_ = {whole_.solution().tours(), whole_.cost(), starting_temperature()};
  }

  /// What the way to a near neighbour costs or, in a small case, a good part of what a whole leg does.
  double starting_temperature() {
    double cost = 0;
    double legs = 0;
    double to_neighbours = 0;
    for (const routing::PricedRoute& route : whole_.solution().routes()) {
      if (route.price.cost >= network_.penalty()) continue;
      cost += route.price.cost;
      legs += static_cast<double>(route.stops.size()) + 1;
      const routing::VehicleType& vehicle = network_.vehicles()[route.price.vehicle];
      for (const int stop : route.stops) {
        const std::span<const int> near = network_.neighbours(stop);
        const double way = network_.distance(
            stop, near[std::min<std::size_t>(route_tuning.typical_neighbour, near.size() - 1)]);
        to_neighbours += route.price.trips * vehicle.cost_per_distance *
                         std::min(way, route_tuning.longest_way * route.totals.distance);
      }
    }
    if (cost <= 0) return route_tuning.least_temperature * network_.penalty();
    const double weight = problem_.table().periods() > 1 ? route_tuning.temperature_in_a_cycle
                                                         : route_tuning.temperature_in_one_period;
    return std::max(weight * to_neighbours, cost * route_tuning.temperature_per_leg_cost *
                                                std::min(1.0, route_tuning.small_case / customers_)) /
           legs;
  }

  void add_chains(bool by_region) {
    // Regions come in pairs, so that two cores are busy alike.
    const int pairs =
        std::max(1, (customers_ + route_tuning.region_customers) / (2 * route_tuning.region_customers));
    int count = by_region ? 2 * pairs : search_tuning.chains;
    if (deadline_.limited()) {  // The result then depends on the machine anyway, so the cores may decide.
      const int cores = thread_count(settings_.threads);
      count = by_region ? std::max(count, std::min(cores, customers_ / route_tuning.smallest_region)) : cores;
    }
    for (int index = 0; index < count; ++index) {
      chains_.emplace_back(problem_.router(settings_.precision, Random(settings_.seed, 1 + index)));
    }
  }

  void offer(const Tours& tours) {
    whole_.load(tours);
    if (whole_.cost() >= best_.cost) return;
    best_.tours = whole_.solution().tours();
    best_.cost = whole_.cost();
  }

  /// Whether half the time has passed without routes that keep the limits. Other stages then get the rest.
  [[nodiscard]] bool looks_infeasible() const {
    return best_.cost >= network_.penalty() && deadline_.elapsed() > deadline_.remaining();
  }

  /// Set partitioning pays where routes are many and short.
  [[nodiscard]] bool recombines() const {
    return customers_ >= route_tuning.recombined_customers &&
           customers_ < route_tuning.recombined_stops * std::ssize(best_.tours) &&
           !network_.limited_fleet() && best_.cost < network_.penalty();
  }

  [[nodiscard]] bool collects(double progress) const {
    return recombines() && progress > route_tuning.collect_after &&
           pool_.routes().size() < route_tuning.largest_pool;
  }

  /// Independent chains on all customers.
  void anneal_whole(const routing::Cooling& cooling) {
    parallel_for(static_cast<int>(chains_.size()), settings_.threads, [&](int index) {
      routing::RouteChain& chain = chains_[index];
      chain.load(best_.tours);
      routing::anneal(chain, cooling, route_tuning.batch, [&](const routing::CoolingStage& stage) {
        if (index == 0 && stage.step % route_tuning.report_steps == 0) deadline_.report({"planning routes"});
        chain.begin_batch(stage.temperature, collects(stage.progress));
        return stage.temperature;
      });
    });
    for (routing::RouteChain& chain : chains_) {
      offer(chain.best());
      pool_.absorb(chain.pool());
    }
  }

  /// One chain on all customers, run as many on regions that are drawn afresh every few steps.
  void anneal_regions(const routing::Cooling& cooling) {
    const auto regions = static_cast<int>(chains_.size());
    Tours current = best_.tours;
    cooling.for_each_stage(
        std::int64_t{route_tuning.region_steps} * customers_, [&](const routing::CoolingStage& stage) {
          deadline_.report({"planning routes"});
          whole_.load(current);
          std::vector<Tours> parts =
              split_into_regions(network_, std::move(current), regions, whole_.random());
          std::vector<Tours> best_parts(regions);
          parallel_for(regions, settings_.threads, [&](int index) {
            if (parts[index].empty()) return;
            routing::RouteChain& chain = chains_[index];
            load_region(index, parts[index]);
            for (std::size_t batch = 0;
                 batch < chain.router().solution().customers().size() && !deadline_.reached(); ++batch) {
              chain.begin_batch(stage.temperature, collects(stage.progress));
              routing::anneal_at(chain, stage.temperature, route_tuning.region_steps);
            }
            parts[index] = chain.router().solution().tours();
            best_parts[index] = chain.best();
          });
          current = joined(parts);
          offer(joined(best_parts));
          for (routing::RouteChain& chain : chains_) pool_.absorb(chain.pool());
        });
  }

  /// A region may use the trips that it has, and its share of those that are spare or lacking.
  void load_region(int index, const Tours& tours) {
    routing::RouteChain& chain = chains_[index];
    if (network_.limited_fleet()) {
      const auto regions = static_cast<int>(chains_.size());
      std::vector<int> fleet;
      for (int vehicle = 0; vehicle < std::ssize(network_.vehicles()); ++vehicle) {
        const int spare = network_.vehicles()[vehicle].trips - whole_.solution().trips(vehicle);
        fleet.push_back(spare / regions + (index == 0 ? spare % regions : 0));
      }
      for (const std::vector<int>& tour : tours) {
        const routing::RoutePrice& price =
            whole_.solution().routes()[whole_.solution().route_of(tour.front())].price;
        fleet[price.vehicle] += price.trips;
      }
      chain.router().set_fleet(std::move(fleet));
    }
    chain.load(tours);
  }

  /// Replaces the routes of each region by the best mix of all the routes seen there.
  void recombine() {
    const int regions = (customers_ - 1) / route_tuning.partition_customers + 1;
    for (int round = 0; round < (regions > 1 ? route_tuning.partition_rounds : 1) && !deadline_.reached();
         ++round) {
      deadline_.report({"recombining routes"});
      std::vector<Tours> parts = split_into_regions(network_, best_.tours, regions, whole_.random());
      parallel_for(regions, settings_.threads, [&](int index) {
        if (parts[index].empty() || deadline_.reached()) return;
        routing::Router router = problem_.router(settings_.precision, Random(0));
        router.load(parts[index]);
        parts[index] = recombined_tours(
            pool_, router.solution(),
            deadline_.limited() ? route_tuning.timed_partition_nodes : route_tuning.partition_nodes,
            deadline_);
      });
      offer(joined(parts));
    }
  }

  const CyclicProblem& problem_;
  const routing::Network& network_;
  const SearchSettings& settings_;
  const Deadline& deadline_;
  routing::Router whole_;
  int customers_;
  std::vector<routing::RouteChain> chains_;
  routing::RoutePool pool_;
  RoutingResult best_;
};

}  // namespace

RoutingResult search_routes(const CyclicProblem& problem, const Tours& start, const SearchSettings& settings,
                            const Deadline& deadline) {
  return RouteSearch(problem, settings, deadline).run(start);
}

}  // namespace milkrun
