#include "mip/bound/relaxed_paths.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "mip/linear/program.hpp"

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
  Neighbourhoods::Memory memory;
  int node;
  int parent;
};

class RelaxedSearch {
 public:
  RelaxedSearch(const Instance& instance, const RouteClass& routes, const LegNetwork& network,
                const Neighbourhoods& neighbourhoods, const Duals& duals, bool thorough, Budget& budget)
      : routes_(routes),
        screen_(routes.screen),
        tests_(routes.deliveries.empty() ? std::span(&routes.screen, 1) : std::span(routes.deliveries)),
        loads_(tests_.size()),
        network_(network),
        neighbourhoods_(neighbourhoods),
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
        settled_(routes.members.size()) {}

  RelaxedPaths run() {
    if (budget_.exhausted()) return {};
    const Label start{per_route_, 0, 0, from_producer, from_producer};
    for (int node = 0; node < std::ssize(routes_.members); ++node) {
      if (network_.out[node] != no_road) offer(start, from_producer, node, network_.out[node], routes_.room);
    }
    for (int room = routes_.room; room >= 0; --room) {
      std::vector<Label> labels = std::move(waiting_[room]);
      std::ranges::sort(labels, {},
                        [](const Label& label) { return std::tuple(label.cost, label.node, label.parent); });
      for (const Label& label : labels) {
        if (budget_.exhausted() || loads_.size() > most_loads) return result(false);
        if (!is_dominated(label)) settle(label, room);
      }
    }
    return result(thorough_ && network_.whole);
  }

 private:
  /// The labels of one node, in the order in which they were settled.
  struct Settled {
    std::vector<Label> labels;
    std::vector<double> least_cost;  ///< Of the labels up to each.
  };

  void offer(const Label& from, int parent, int to, double distance, int room) {
    const auto [customer, size, holding, load] = routes_.members[to];
    const double cost = from.cost + distance + node_costs_[to];
    if (size > room || cost + completions_.least(to, from.node, room - size) >= 0) return;
    const int last = from.node == from_producer ? customer : routes_.members[from.node].customer;
    if (neighbourhoods_.remembers(last, from.memory, customer)) return;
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
    waiting_[room - size].push_back(
        {cost, first, neighbourhoods_.after_leg(last, from.memory, customer), to, parent});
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
    return cost <= other.cost;
  }

  [[nodiscard]] double overflow_cost(const Label& label) const {
    double excess = 0;
    for (std::size_t test = 0; test < tests_.size(); ++test) {
      const Load& load = loads_[label.loads + test];
      excess += std::max(expected_positive_part(load.weight - tests_[test].capacity, load.sd) -
                             routes_.excess_slack * load.sd,
                         0.0);
    }
    return routes_.per_overflow * excess;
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

  void settle(const Label& label, int room) {
    Settled& own = settled_[label.node];
    own.labels.push_back(label);
    own.least_cost.push_back(own.least_cost.empty() ? label.cost
                                                    : std::min(label.cost, own.least_cost.back()));
    const auto index = static_cast<int>(trail_.size());
    trail_.emplace_back(label.node, label.parent);
    if (double cost = label.cost + network_.home[label.node];
        network_.home[label.node] != no_road && cost < 0) {
      cost += overflow_cost(label);
      if (cost < 0) closed_.emplace_back(cost, index);
    }
    int tried = 0;
    for (const auto& [to, distance] : network_.legs[label.node]) {
      if (routes_.members[to].size > room) break;
      offer(label, index, to, distance, room);
      ++tried;
    }
    budget_.spend(0.05 + 0.005 * tried);
  }

  /// The best route that ends at each of several stops, so that they differ.
  RelaxedPaths result(bool exhaustive) {
    std::ranges::sort(closed_);
    RelaxedPaths paths{.least = closed_.empty() ? 0 : closed_.front().first, .exhaustive = exhaustive};
    std::vector<bool> ended(routes_.members.size());
    for (const auto& [reduced, last] : closed_) {
      if (ended[trail_[last].first]) continue;
      ended[trail_[last].first] = true;
      BoundColumn column{.vehicle = routes_.vehicle, .trips = routes_.visits, .undercut = -reduced};
      for (int index = last; index != from_producer; index = trail_[index].second)
        column.customers.push_back(routes_.members[trail_[index].first].customer);
      std::ranges::reverse(column.customers);
      paths.undercutting.push_back(std::move(column));
      if (!thorough_ && paths.undercutting.size() == columns_per_search) break;
    }
    return paths;
  }

  const RouteClass& routes_;
  const LoadScreen& screen_;
  std::span<const LoadScreen> tests_;
  std::vector<Load> loads_;
  const LegNetwork& network_;
  const Neighbourhoods& neighbourhoods_;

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
  std::vector<std::pair<double, int>> closed_;
};

}  // namespace

Neighbourhoods::Neighbourhoods(const Instance& instance, int size)
    : near_(instance.customer_count()), bits_(near_.size() * near_.size()) {
  std::vector<std::pair<double, int>> others(near_.size());
  for (int at = 0; at < std::ssize(near_); ++at) {
    for (int other = 0; other < std::ssize(near_); ++other)
      others[other] = {other == at ? -1 : instance.distance(at + 1, other + 1), other};
    const int count = std::min(size, instance.customer_count());
    std::partial_sort(others.begin(), others.begin() + count, others.end());
    for (int rank = 0; rank < count; ++rank)
      bits_[at * near_.size() + near_[at].emplace_back(others[rank].second)] = Memory{1} << rank;
  }
}

Neighbourhoods::Memory Neighbourhoods::after_leg(int from, Memory memory, int to) const {
  Memory kept = 1;
  for (; memory != 0; memory &= memory - 1) kept |= bit(to, near_[from][std::countr_zero(memory)]);
  return kept;
}

bool Neighbourhoods::allows(std::span<const int> stops) const {
  Memory memory = 1;
  for (std::size_t stop = 1; stop < stops.size(); ++stop) {
    if (remembers(stops[stop - 1], memory, stops[stop])) return false;
    memory = after_leg(stops[stop - 1], memory, stops[stop]);
  }
  return true;
}

bool Neighbourhoods::forbid_circles(std::span<const int> stops) {
  constexpr std::size_t most_remembered = 14;  // More would slow the search too much.
  bool grown = false;
  for (auto first = stops.begin(); first != stops.end(); ++first) {
    const auto again = std::find(first + 1, stops.end(), *first);
    if (again == stops.end() || std::any_of(first + 1, again, [&](int at) {
          return bit(at, *first) == 0 && near_[at].size() >= most_remembered;
        }))
      continue;
    for (const int at : std::span(first + 1, again)) {
      if (bit(at, *first) != 0) continue;
      bits_[at * near_.size() + *first] = Memory{1} << near_[at].size();
      near_[at].push_back(*first);
      grown = true;
    }
  }
  return grown;
}

RelaxedPaths search_relaxed_paths(const Instance& instance, const RouteClass& routes,
                                  const LegNetwork& network, const Neighbourhoods& neighbourhoods,
                                  const Duals& duals, bool thorough, Budget& budget) {
  return RelaxedSearch(instance, routes, network, neighbourhoods, duals, thorough, budget).run();
}

}  // namespace milkrun
