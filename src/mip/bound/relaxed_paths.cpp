#include "mip/bound/relaxed_paths.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "mip/linear/program.hpp"

// The number of paths grows steeply with their load. A thorough search therefore extends them only until they
// are half full, and then joins them to the ends of routes, which are paths of the reversed network.
namespace milkrun {
namespace {

constexpr int from_producer = -1;
constexpr std::size_t columns_per_search = 12;  // More make the LP slower than they make its rounds fewer.
constexpr std::size_t most_loads = 5'000'000;   // A quarter of a gigabyte.

/// The sums of a path in one vehicle test.
struct Load {
  double weight = 0;
  double variance = 0;
  double sd = 0;
};

struct Label {
  double cost;        ///< Reduced, without the way home and the overflow.
  std::size_t loads;  ///< Where its loads begin among all, one for each test.
  PairPenalties::Unpaired unpaired;
  Neighbourhoods::Memory memory;
  int node;
  int room;
  int step;  ///< Its place in the trail once it is settled, and before that its parent's.
};

/// A route, as the places of its start and its end in the trails of two searches.
struct Joint {
  double cost = 0;  ///< Reduced.
  int start = from_producer;
  int end = from_producer;
};

class RelaxedSearch {
 public:
  RelaxedSearch(const Instance& instance, const RouteClass& routes, const LegNetwork& network,
                const Neighbourhoods& neighbourhoods, const PairPenalties& pairs, const Duals& duals,
                bool thorough, Budget& budget)
      : routes_(routes),
        screen_(routes.screen),
        tests_(routes.deliveries.empty() ? std::span(&routes.screen, 1) : std::span(routes.deliveries)),
        loads_(tests_.size()),
        network_(network),
        neighbourhoods_(neighbourhoods),
        pairs_(pairs),
        thorough_(thorough),
        budget_(budget),
        per_route_(routes.visits *
                   (instance->vehicles[routes.vehicle].fixed_cost + duals.surcharges[routes.vehicle])),
        // An overflow grows by at most this for each unit of deviation, among loads that pass the test
        // equally well.
        per_deviation_(routes.per_overflow * expected_positive_part(-screen_.score, 1)),
        node_costs_(node_costs(routes, duals)),
        completions_(routes, network, 1, node_costs_, budget),
        waiting_(routes.room + 1),
        settled_(routes.members.size()),
        best_(routes.members.size()) {}

  /// Finds the paths that are less than half full, or all if it is not thorough. Returns whether it finished.
  bool grow() {
    if (budget_.exhausted()) return false;
    const Label start{per_route_, 0, 0, 0, from_producer, routes_.room, from_producer};
    for (int node = 0; node < std::ssize(routes_.members); ++node) {
      if (network_.out[node] != no_road) offer(start, node, network_.out[node]);
    }
    return settle_all(routes_.room, turning_room(), [&](const Label& label) {
      for_each_leg(label, [&](int to, double distance) { offer(label, to, distance); });
    });
  }

  /// Joins the fuller paths to those that a search of the reversed network has grown.
  bool join(const RelaxedSearch& ends) {
    return settle_all(turning_room() - 1, 0, [&](const Label& label) {
      for_each_leg(label, [&](int to, double distance) { join(label, to, distance, ends); });
    });
  }

  /// The best route that was closed at each of several stops, so that they differ.
  RelaxedPaths result(const RelaxedSearch& ends, bool finished) {
    std::ranges::stable_sort(best_, {}, &Joint::cost);
    RelaxedPaths paths{.least = best_.front().cost, .exhaustive = finished && thorough_ && network_.whole};
    for (const auto& [reduced, start, end] : best_) {
      if (reduced >= 0 || (!thorough_ && paths.undercutting.size() == columns_per_search)) break;
      BoundColumn column{.vehicle = routes_.vehicle, .trips = routes_.visits, .undercut = -reduced};
      trace_back(start, column.customers);
      paths.overvalued.emplace_back(column.customers.front(), -reduced);
      std::ranges::reverse(column.customers);
      ends.trace_back(end, column.customers);
      paths.undercutting.push_back(std::move(column));
    }
    return paths;
  }

 private:
  /// The labels of one node, in the order in which they were settled.
  struct Settled {
    std::vector<Label> labels;
    std::vector<double> least_cost;  ///< Of the labels up to each.
    std::vector<Load> loads;         ///< A copy of theirs, as a join reads them far quicker side by side.
  };

  /// A path with less room is not extended.
  [[nodiscard]] int turning_room() const { return thorough_ ? (routes_.room + 1) / 2 : 0; }

  /// Takes the waiting labels from the most room to the least, and lets each go on that is not dominated.
  template <class GoOn>
  bool settle_all(int most_room, int least_room, GoOn go_on) {
    for (int room = most_room; room >= least_room; --room) {
      std::vector<Label> labels = std::move(waiting_[room]);
      std::ranges::sort(labels, {},
                        [](const Label& label) { return std::tuple(label.cost, label.node, label.step); });
      for (Label& label : labels) {
        if (budget_.exhausted() || loads_.size() > most_loads) return false;
        if (is_dominated(label)) continue;
        settle(label);
        go_on(label);
      }
    }
    return true;
  }

  template <class Body>
  void for_each_leg(const Label& label, Body body) {
    int tried = 0;
    for (const auto& [to, distance] : network_.legs[label.node]) {
      if (routes_.members[to].size > label.room) break;
      body(to, distance);
      ++tried;
    }
    budget_.spend(0.05 + 0.005 * tried);
  }

  /// Whether a route that goes on by this leg may have a reduced cost below `aim`.
  [[nodiscard]] bool promises(const Label& from, int to, double distance, double aim) const {
    const RouteClass::Member& next = routes_.members[to];
    return from.cost + distance + node_costs_[to] + completions_.least(to, from.node, from.room - next.size) <
               aim &&
           (from.node == from_producer ||
            !neighbourhoods_.remembers(routes_.members[from.node].customer, from.memory, next.customer));
  }

  void offer(const Label& from, int to, double distance) {
    const auto [customer, size, holding, load] = routes_.members[to];
    distance += pairs_.cost_of_call(from.unpaired, customer);
    if (size > from.room || !promises(from, to, distance, 0)) return;
    const int last = from.node == from_producer ? customer : routes_.members[from.node].customer;
    const std::size_t first = loads_.size();
    for (std::size_t test = 0; test < tests_.size(); ++test) {
      const double variance = loads_[from.loads + test].variance + tests_[test].variances[customer];
      const double weight = loads_[from.loads + test].weight + tests_[test].weights[customer];
      if (!tests_[test].admits(weight, variance)) {
        loads_.resize(first);
        return;
      }
      loads_.push_back({weight, variance, std::sqrt(variance)});
    }
    waiting_[from.room - size].push_back(
        {from.cost + distance + node_costs_[to], first, pairs_.after_call(from.unpaired, customer),
         neighbourhoods_.after_leg(last, from.memory, customer), to, from.room - size, from.step});
    budget_.spend(0.12);
  }

  /// Whether every way on is as open to one label as to the other, and no dearer.
  [[nodiscard]] bool dominates(const Label& one, const Label& other) const {
    if (one.cost > other.cost) return false;
    if (!thorough_) return true;
    if ((one.memory & ~other.memory) != 0) return false;
    double cost = one.cost;
    for (std::size_t test = 0; test < tests_.size(); ++test) {
      const Load& own = loads_[one.loads + test];
      const Load& others = loads_[other.loads + test];
      const double more_sd = std::max(own.sd - others.sd, 0.0);
      if (own.weight + screen_.score * more_sd > others.weight) return false;
      cost += per_deviation_ * more_sd;
    }
    return cost <= other.cost && cost + pairs_.cost(one.unpaired & ~other.unpaired) <= other.cost;
  }

  /// Whether one route can carry both. Most joins fail here, so it takes no square root.
  [[nodiscard]] bool admits(const Load* start, const Load* end) const {
    for (std::size_t test = 0; test < tests_.size(); ++test) {
      const double spare = tests_[test].capacity - start[test].weight - end[test].weight;
      const double variance = start[test].variance + end[test].variance;
      if (spare < 0 || spare * spare < screen_.score * screen_.score * variance) return false;
    }
    return true;
  }

  bool is_dominated(const Label& label) {
    const Settled& known = settled_[label.node];
    std::size_t index = known.labels.size();
    while (index > 0 && known.least_cost[index - 1] <= label.cost &&
           !dominates(known.labels[index - 1], label))
      --index;
    budget_.spend(0.002 * static_cast<double>(known.labels.size() - index));
    return index > 0 && known.least_cost[index - 1] <= label.cost;
  }

  void settle(Label& label) {
    trail_.emplace_back(label.node, std::exchange(label.step, static_cast<int>(trail_.size())));
    Settled& own = settled_[label.node];
    own.labels.push_back(label);
    std::copy_n(&loads_[label.loads], tests_.size(), std::back_inserter(own.loads));
    own.least_cost.push_back(own.least_cost.empty() ? label.cost
                                                    : std::min(label.cost, own.least_cost.back()));
    close(label, label.cost + network_.home[label.node], loads_.data(), from_producer);
  }

  void close(const Label& start, double cost, const Load* end_loads, int end_step) {
    Joint& best = best_[start.node];
    const Load* const start_loads = &loads_[start.loads];
    if (cost >= best.cost || !admits(start_loads, end_loads)) return;
    for (std::size_t test = 0; test < tests_.size() && cost < best.cost; ++test) {
      const double sd = std::sqrt(start_loads[test].variance + end_loads[test].variance);
      const double above = start_loads[test].weight + end_loads[test].weight - tests_[test].capacity;
      if (routes_.per_overflow > 0)
        cost += routes_.per_overflow *
                std::max(expected_positive_part(above, sd) - routes_.excess_slack * sd, 0.0);
    }
    if (cost < best.cost) best = {cost, start.step, end_step};
    budget_.spend(0.03);
  }

  void join(const Label& start, int to, double distance, const RelaxedSearch& ends) {
    const double& aim = best_[start.node].cost;
    if (!promises(start, to, distance, aim)) return;
    const double cost = start.cost + distance - per_route_;  // Both parts have paid for the route.
    const Neighbourhoods::Memory earlier =
        neighbourhoods_.after_leg(routes_.members[start.node].customer, start.memory,
                                  routes_.members[to].customer) &
        ~Neighbourhoods::last_stop;
    const auto& [labels, least_cost, loads] = ends.settled_[to];
    const auto fits = [&](const Label& end) { return start.room + end.room >= routes_.room; };
    const std::size_t fitting = std::ranges::partition_point(labels, fits) - labels.begin();
    std::size_t index = fitting;
    while (index > 0 && cost + least_cost[index - 1] < aim) {
      const Label& end = labels[--index];
      if ((end.memory & earlier) != 0 || cost + end.cost >= aim) continue;
      close(start, cost + end.cost + pairs_.cost(start.unpaired & end.unpaired),
            &loads[index * tests_.size()], end.step);
    }
    budget_.spend(0.05 + 0.002 * static_cast<double>(fitting - index));
  }

  /// Appends the customers of a settled path, the last first.
  void trace_back(int step, std::vector<int>& customers) const {
    for (; step != from_producer; step = trail_[step].second)
      customers.push_back(routes_.members[trail_[step].first].customer);
  }

  const RouteClass& routes_;
  const LoadScreen& screen_;
  std::span<const LoadScreen> tests_;
  std::vector<Load> loads_;  ///< Those of an empty path come first.
  const LegNetwork& network_;
  const Neighbourhoods& neighbourhoods_;
  const PairPenalties& pairs_;
  bool thorough_;
  Budget& budget_;

  double per_route_;
  double per_deviation_;
  std::vector<double> node_costs_;
  Completions completions_;
  std::vector<std::vector<Label>>
      waiting_;  ///< By the room that they leave. Those with more are settled first.
  std::vector<Settled> settled_;
  std::vector<std::pair<int, int>> trail_;  ///< The node and the parent of each settled label.
  /// By the node where a route was closed. Only labels of the same node dominate each other, so each real
  /// route has a stop whose entry is no dearer than the route.
  std::vector<Joint> best_;
};

}  // namespace

RelaxedPaths search_relaxed_paths(const Instance& instance, const RouteClass& routes,
                                  const LegNetwork& network, const Neighbourhoods& neighbourhoods,
                                  const PairPenalties& pairs, const Duals& duals, bool thorough,
                                  Budget& budget) {
  RelaxedSearch starts(instance, routes, network, neighbourhoods, pairs, duals, thorough, budget);
  const bool grown = starts.grow();
  if (!grown || !thorough) return starts.result(starts, grown);
  const LegNetwork reversed = network.reversed();
  if (reversed == network) return starts.result(starts, starts.join(starts));
  RelaxedSearch ends(instance, routes, reversed, neighbourhoods, pairs, duals, thorough, budget);
  return starts.result(ends, ends.grow() && starts.join(ends));
}

}  // namespace milkrun
