#include "search/route_search.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <utility>

#include "routing/annealer.hpp"
#include "routing/crossover.hpp"
#include "routing/regions.hpp"
#include "routing/route_chain.hpp"
#include "search/recombination.hpp"
#include "search/region_annealing.hpp"
#include "search/tuning.hpp"
#include "support/parallel.hpp"

namespace milkrun {
namespace {

using routing::Routes;
using routing::Routing;

class RouteSearch {
 public:
  RouteSearch(const CyclicProblem& problem, const SearchSettings& settings, const Deadline& deadline)
      : problem_(problem),
        network_(problem.network()),
        settings_(settings),
        deadline_(deadline),
        whole_(problem.router(settings.precision, Random(settings.seed, 0))),
        customers_(problem.network().customers()) {}

  RoutingResult run(const Tours& start, double effort) {
    const Routing first = construct(start);
    population_ = {first};
    if (effort > 0) {
      const double per_customer =
          effort * std::min(route_tuning.steps_per_pair * customers_ * customers_ +
                                route_tuning.least_steps / customers_,
                            network_.limited_fleet() ? route_tuning.most_steps_with_fleet
                                                     : route_tuning.most_steps_per_customer);
      const int lanes = effort == 1 ? 2 : static_cast<int>(chains_.size());
      const int size = population_size(per_customer, lanes, first);
      const double founding = size == 1   ? 1
                              : size == 2 ? route_tuning.founding_a_pair
                                          : route_tuning.founding;
      const auto steps = static_cast<std::int64_t>(founding * per_customer * customers_ / size);
      if (size == 1) {
        anneal_together(first, lanes, steps,
                        deadline_.share(recombines() ? search_tuning.time.before_recombining : 1));
      } else {
        found(first, size, steps, deadline_.share(founding));
      }
      if (first.cost < best().cost) population_.push_back(first);
      breed(static_cast<std::int64_t>((1 - founding) * per_customer * customers_), effort,
            deadline_.share(recombines() ? search_tuning.time.before_recombining : 1));
      if (recombines()) recombine();
    }
    std::ranges::stable_sort(population_, {}, &Routing::cost);
    population_.erase(std::unique(population_.begin(), population_.end(), same_cost), population_.end());
    return {std::move(population_), temperature_};
  }

 private:
  static bool same_cost(const Routing& one, const Routing& other) {
    return std::abs(one.cost - other.cost) <= 1e-9 * one.cost;
  }

  /// Enough for each of the `lanes` that work at once, and even. Where the steps are too few for more than
  /// that, and the lanes can share one solution by regions, they do better to put them all into that one.
  [[nodiscard]] int population_size(double steps_per_customer, int lanes, const Routing& start) const {
    const double affordable =
        route_tuning.founding * steps_per_customer /
        std::max(route_tuning.founder_steps_per_pair * customers_, route_tuning.least_founder_steps);
    const auto pairs =
        static_cast<int>(std::lround(std::pow(affordable, route_tuning.population_growth) / 2));
    if (2 * pairs <= lanes && customers_ >= lanes * route_tuning.lane_customers &&
        std::ssize(start.routes) >= lanes * route_tuning.lane_routes)
      return 1;
    return std::max(lanes, std::min(2 * pairs, route_tuning.largest_population));
  }

  [[nodiscard]] const Routing& best() const {
    return *std::ranges::min_element(population_, {}, &Routing::cost);
  }

  Routing construct(const Tours& start) {
    std::vector<bool> served(customers_);
    for (const std::vector<int>& tour : start) {
      for (const int stop : tour) served[stop] = true;
    }
    std::vector<int> unserved;
    for (int customer = 0; customer < customers_; ++customer) {
      if (!served[customer]) unserved.push_back(customer);
    }
    whole_.load(start, std::move(unserved));
    temperature_ = starting_temperature();
    for (int index = 0; index < std::max(2, thread_count(settings_.threads)); ++index)
      chains_.emplace_back(problem_.router(settings_.precision, Random(0)));
    return whole_.solution().routing();
  }

  /// What the way to a near neighbour costs or, in a small case, a good part of what a whole leg does.
  double starting_temperature() {
    double cost = 0;
    double legs = 0;
    double to_neighbours = 0;
    for (const routing::PricedRoute& route : whole_.solution().routes()) {
      if (route.price.cost >= network_.penalty()) continue;
      cost += route.price.cost;
      legs += static_cast<double>(route.stops().size()) + 1;
      const routing::VehicleType& vehicle = network_.vehicles()[route.price.duty.vehicle];
      for (const int stop : route.stops()) {
        const std::span<const int> near = network_.neighbours(stop);
        const double way = network_.distance(
            stop, near[std::min<std::size_t>(route_tuning.typical_neighbour, near.size() - 1)]);
        to_neighbours += route.price.duty.trips * vehicle.cost_per_distance *
                         std::min(way, route_tuning.longest_way * route.distance());
      }
    }
    if (cost <= 0) return route_tuning.least_temperature * network_.penalty();

    const double per_way = network_.has_windows()      ? route_tuning.with_windows
                           : network_.most_trips() > 1 ? route_tuning.with_several_trips
                                                       : route_tuning.temperature_per_way;
    return std::max(per_way * to_neighbours, cost * route_tuning.temperature_per_leg_cost *
                                                 std::min(1.0, route_tuning.small_case / customers_)) /
           legs;
  }

  /// Set partitioning pays where routes are many and short.
  [[nodiscard]] bool recombines() const {
    return customers_ >= route_tuning.recombined_customers &&
           customers_ < route_tuning.recombined_stops * std::ssize(best().routes) &&
           !network_.limited_fleet() && best().cost < network_.penalty();
  }

  /// Calls `task(index, chain)` for each index, in parallel. What a task does depends on its own number
  /// alone.
  template <class Task>
  void for_each_task(int count, Task task) {
    const int workers = std::min(count, static_cast<int>(chains_.size()));
    std::vector<routing::RoutePool> pools(count);
    parallel_for(workers, settings_.threads, [&](int worker) {
      routing::RouteChain& chain = chains_[worker];
      for (int index = worker; index < count; index += workers) {
        chain.random() = Random(settings_.seed, tasks_ + index);
        task(index, chain);
        pools[index] = std::exchange(chain.pool(), {});
      }
    });
    tasks_ += count;
    for (routing::RoutePool& pool : pools) pool_.absorb(pool);
  }

  [[nodiscard]] RegionAnnealing annealing(std::int64_t steps, const Deadline& deadline) const {
    return {{temperature_, temperature_ * search_tuning.cooling_ratio, steps, deadline},
            recombines(),
            settings_.threads};
  }

  /// Anneals one solution, on that many chains at once.
  void anneal_together(const Routing& start, int lanes, std::int64_t steps, const Deadline& deadline) {
    const std::span<routing::RouteChain> chains = std::span(chains_).first(lanes);
    for (routing::RouteChain& chain : chains) chain.random() = Random(settings_.seed, tasks_++);
    population_ = {anneal_by_regions(chains, start, annealing(steps, deadline), deadline_)};
    for (routing::RouteChain& chain : chains) pool_.absorb(chain.pool());
  }

  /// Anneals each member of the population from the same start.
  void found(const Routing& start, int size, std::int64_t steps, const Deadline& deadline) {
    const int workers = std::min(size, thread_count(settings_.threads));
    std::vector<Routing> founders(size);
    std::atomic<int> started = 0;
    for_each_task(size, [&](int index, routing::RouteChain& chain) {
      const int rounds_left = (size - started++ + workers - 1) / workers;
      founders[index] = anneal_by_regions({&chain, 1}, start,
                                          annealing(steps, deadline.share(1.0 / rounds_left)), deadline_);
    });
    population_ = std::move(founders);
  }

  /// In each generation the best members each take some routes of another, and keep the result if it is
  /// cheaper.
  void breed(std::int64_t steps, double effort, const Deadline& deadline) {
    const bool collecting = recombines();
    const auto size = static_cast<int>(population_.size());
    const routing::Pace pace(steps, deadline);
    for (std::atomic<std::int64_t> left = steps; left > 0 && size > 1 && !deadline.reached();) {
      deadline_.report({"planning routes"});
      const std::int64_t before = left;
      // The work goes to ever fewer of the best, while all still give routes.
      std::ranges::stable_sort(population_, {}, &Routing::cost);
      const double share = std::pow(1 - std::min(pace.progress(steps - left), 1.0), route_tuning.host_fading);
      const int hosts = std::clamp(2 * static_cast<int>(std::ceil(size * share / 2)), 2, size);
      std::vector<std::optional<Routing>> children(size);
      for_each_task(hosts, [&](int index, routing::RouteChain& chain) {
        Random& random = chain.random();
        const Routing& host = population_[index];
        std::optional<routing::Graft> graft =
            routing::graft(network_, host, population_[(index + 1 + random.below(size - 1)) % size], random);
        if (!graft || deadline.reached()) return;
        chain.restart();
        chain.load(graft->open, routing::fleet_beside(network_, {&graft->kept, 1}),
                   std::move(graft->unserved));
        const auto work =
            static_cast<std::int64_t>(route_tuning.mending_steps * std::sqrt(std::max(effort, 1.0)) *
                                      std::ssize(chain.router().solution().customers()));
        const routing::Cooling cooling(route_tuning.mending_temperature * temperature_,
                                       temperature_ * search_tuning.cooling_ratio, work,
                                       deadline.at_most(no_limit));
        routing::anneal(chain, cooling, route_tuning.batch, [&](const routing::CoolingStage& stage) {
          chain.begin_batch(stage.temperature, collecting);
          return stage.temperature;
        });
        left -= work;
        Routes routes = routing::joined({std::move(graft->kept), chain.best().routes});
        if (const double cost = routing::cost_of(network_, routes); cost < host.cost)
          children[index] = {std::move(routes), cost};
      });
      if (left == before && hosts == size) return;  // All are alike.
      if (left == before) left -= customers_;       // Others may differ, but the loop must end if none does.
      for (int index = 0; index < size; ++index) {
        if (children[index] && std::ranges::none_of(population_, [&](const Routing& member) {
              return same_cost(member, *children[index]);
            }))
          population_[index] = std::move(*children[index]);
      }
    }
  }

  /// Replaces the routes of each region by the best mix of all the routes seen there.
  void recombine() {
    const int regions = (customers_ - 1) / route_tuning.partition_customers + 1;
    for (int round = 0; round < (regions > 1 ? route_tuning.partition_rounds : 1) && !deadline_.reached();
         ++round) {
      deadline_.report({"recombining routes"});
      std::vector<Routes> parts = split_into_regions(network_, best().routes, regions, whole_.random());
      parallel_for(regions, settings_.threads, [&](int index) {
        if (parts[index].empty() || deadline_.reached()) return;
        parts[index] = recombined_routes(pool_, parts[index], route_tuning.partition_nodes, deadline_);
      });
      Routes routes = routing::joined(std::move(parts));
      if (const double cost = routing::cost_of(network_, routes); cost < best().cost)
        population_.push_back({std::move(routes), cost});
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
  std::vector<Routing> population_;
  double temperature_ = 0;
  std::uint64_t tasks_ = 1;
};

}  // namespace

RoutingResult search_routes(const CyclicProblem& problem, const Tours& start, const SearchSettings& settings,
                            const Deadline& deadline, double effort) {
  return RouteSearch(problem, settings, deadline).run(start, effort);
}

}  // namespace milkrun
