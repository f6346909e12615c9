#include "mip/bound/path_search.hpp"

#include <algorithm>
#include <unordered_map>

#include "delivery/tour.hpp"
#include "mip/columns/catalogue.hpp"
#include "mip/linear/program.hpp"

namespace milkrun {
namespace {

constexpr int producer = -1;

struct Path {
  int node = producer;
  int parent = 0;  ///< In the level before.
  int room = 0;
  double distance = 0;
  double duration = 0;    ///< The least of any order, which need not be the shortest's.
  double bound = 0;       ///< On the reduced cost of any route that begins so.
  std::uint64_t key = 0;  ///< Of its set of nodes.
};

class PathSearch {
 public:
  PathSearch(const Instance& instance, const RouteClass& routes, const LegNetwork& network, std::size_t beam,
             DualRepair& repair, Budget& budget)
      : instance_(instance),
        vehicle_(instance->vehicles[routes.vehicle]),
        routes_(routes),
        network_(network),
        beam_(beam),
        repair_(repair),
        budget_(budget),
        per_distance_(routes.visits * vehicle_.cost_per_distance),
        per_route_(routes.visits * (vehicle_.fixed_cost + repair.duals().surcharges[routes.vehicle])),
        completions_(routes, network, per_distance_, node_costs(routes, repair.duals()), budget),
        on_path_(routes.members.size()) {
    for (int node = 0; node < std::ssize(routes.members); ++node) {
      if (network.out[node] != no_road) first_legs_.push_back({node, network.out[node]});
    }
  }

  bool run() {
    levels_.push_back({{.room = routes_.room}});
    while (!levels_.back().empty() && !budget_.exhausted()) {
      const int count = static_cast<int>(levels_.back().size());
      for (int index = 0; index < count && levels_.size() > 2 && !budget_.exhausted(); ++index) close(index);
      threshold_ = -repair_.tolerance();
      for (int index = 0; index < count && !budget_.exhausted(); ++index) extend(index);
      keep_best();
      known_.clear();
      levels_.push_back(std::exchange(next_, {}));
    }
    return network_.whole && !truncated_ && !budget_.exhausted();
  }

 private:
  /// The sums over the customers of a path, at the duals as they stand now.
  struct Sums {
    double cost = 0;
    double weight = 0;
    double variance = 0;
  };

  [[nodiscard]] double node_cost(int node) const {
    const RouteClass::Member& member = routes_.members[node];
    return member.holding - repair_.duals().values[member.customer];
  }

  [[nodiscard]] SiteIndex site(int node) const {
    return node == producer ? SiteIndex::plant() : SiteIndex::of_customer(routes_.members[node].customer);
  }

  [[nodiscard]] double minutes(int from, int to) const {
    return vehicle_.max_duration ? leg_between(instance_, site(from), site(to)).duration : 0;
  }

  /// Calls `body` with the nodes of a path of the last level, from its end backwards.
  template <class Body>
  void for_each_node(int index, Body body) const {
    for (std::size_t level = levels_.size() - 1; level > 0; index = levels_[level--][index].parent) {
      body(levels_[level][index].node);
    }
  }

  Sums sum_up(int index) {
    Sums sums{.cost = per_route_ + per_distance_ * levels_.back()[index].distance};
    customers_.clear();
    for_each_node(index, [&](int node) {
      const int customer = customers_.emplace_back(routes_.members[node].customer);
      sums.cost += node_cost(node);
      sums.weight += routes_.screen.weights[customer];
      sums.variance += routes_.screen.variances[customer];
    });
    budget_.spend(0.02 * static_cast<double>(levels_.size()));
    return sums;
  }

  void close(int index) {
    const Path& path = levels_.back()[index];
    const double home = network_.home[path.node];
    const Tour tour{{}, path.distance + home, path.duration + minutes(path.node, producer)};
    if (can_drive(vehicle_, tour) && sum_up(index).cost + per_distance_ * home < -repair_.tolerance()) {
      repair_.check(customers_, routes_.vehicle, tour.distance);
    }
  }

  void extend(int index) {
    const Path& path = levels_.back()[index];
    const Sums sums = sum_up(index);
    if (path.node != producer && sums.cost + completions_.least(path.node, producer, path.room) >= threshold_)
      return;
    for_each_node(index, [&](int node) { on_path_[node] = true; });
    int tried = 0;
    for (const auto& [to, distance] : path.node == producer ? first_legs_ : network_.legs[path.node]) {
      const auto [customer, size, holding, load] = routes_.members[to];
      if (size > path.room) break;
      ++tried;
      const double bound = sums.cost + per_distance_ * distance + node_cost(to) +
                           completions_.least(to, path.node, path.room - size);
      if (bound >= threshold_ || on_path_[to]) continue;
      const Path longer{to,
                        index,
                        path.room - size,
                        path.distance + distance,
                        path.duration + minutes(path.node, to),
                        bound,
                        path.key ^ customer_key(to)};
      const LoadScreen& screen = routes_.screen;
      if (screen.admits(sums.weight + screen.weights[customer], sums.variance + screen.variances[customer]) &&
          can_drive(vehicle_, {{}, longer.distance, longer.duration})) {
        add(longer);
      }
    }
    for_each_node(index, [&](int node) { on_path_[node] = false; });
    budget_.spend(0.004 * tried);
  }

  static std::uint64_t state_key(const Path& path) { return path.key + path.node; }

  void add(const Path& path) {
    budget_.spend(0.25);
    const auto [entry, fresh] = known_.try_emplace(state_key(path), next_.size());
    if (!fresh && is_twin(next_[entry->second], path)) {
      Path& twin = next_[entry->second];
      const double duration = std::min(twin.duration, path.duration);
      if (path.distance < twin.distance) twin = path;
      twin.duration = duration;
      return;
    }
    next_.push_back(path);
    if (next_.size() < 2 * beam_) return;
    keep_best();
    known_.clear();
    for (std::size_t index = 0; index < next_.size(); ++index) known_.emplace(state_key(next_[index]), index);
  }

  /// Keys could collide, so the nodes are compared with those of the path that is being extended.
  [[nodiscard]] bool is_twin(const Path& earlier, const Path& path) const {
    bool same = earlier.node == path.node;
    for_each_node(earlier.parent, [&](int node) { same = same && on_path_[node]; });
    return same;
  }

  /// Sorts the next level, so that the routes that undercut most are met first, and cuts it to the beam.
  void keep_best() {
    std::ranges::sort(next_, {}, [](const Path& path) { return std::pair(path.bound, state_key(path)); });
    if (next_.size() <= beam_) return;
    threshold_ = next_[beam_].bound;
    next_.resize(beam_);
    truncated_ = true;
  }

  const Instance& instance_;
  const Vehicle& vehicle_;
  const RouteClass& routes_;
  const LegNetwork& network_;
  std::size_t beam_;
  DualRepair& repair_;
  Budget& budget_;
  double per_distance_;
  double per_route_;
  Completions completions_;  ///< From the duals at the start. They only fall, so these stay valid.
  std::vector<LegNetwork::Leg> first_legs_;

  std::vector<std::vector<Path>> levels_;  ///< By number of stops.
  std::vector<Path> next_;
  std::unordered_map<std::uint64_t, std::size_t> known_;  ///< Places in `next_`.
  double threshold_ = 0;
  bool truncated_ = false;
  std::vector<bool> on_path_;
  std::vector<int> customers_;
};

}  // namespace

bool search_paths(const Instance& instance, const RouteClass& routes, const LegNetwork& network,
                  std::size_t beam, DualRepair& repair, Budget& budget) {
  return PathSearch(instance, routes, network, beam, repair, budget).run();
}

}  // namespace milkrun
