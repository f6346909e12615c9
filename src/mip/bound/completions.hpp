#pragma once

#include <vector>

#include "mip/bound/budget.hpp"
#include "mip/bound/duals.hpp"
#include "mip/bound/route_class.hpp"

namespace milkrun {

/// The legs that a search may drive between the members of a class, which are its nodes.
struct LegNetwork {
  struct Leg {
    int to = 0;
    double distance = 0;
    bool operator==(const Leg&) const = default;
  };

  /// Keeps each node's `neighbours` legs of least detour.
  LegNetwork(const Instance& instance, const RouteClass& routes, int neighbours, Budget& budget);

  /// With every leg driven the other way.
  [[nodiscard]] LegNetwork reversed() const;
  bool operator==(const LegNetwork&) const = default;

  std::vector<std::vector<Leg>> legs;  ///< By node, in the order of the nodes that they lead to.
  std::vector<double> out;             ///< Distance from the producer,
  std::vector<double> home;            ///< and back to it.
  bool whole = true;                   ///< Whether no usable leg was left out.
};

/// By node: the least holding cost less the value.
std::vector<double> node_costs(const RouteClass& routes, const Duals& duals);

/// Lower bounds on the rest of a route, from paths that may visit a node again, though not straight back.
class Completions {
 public:
  /// A path costs `per_distance` along its legs, and `node_costs` at each node that it enters.
  /// The table is unusable if the budget runs out.
  Completions(const RouteClass& routes, const LegNetwork& network, double per_distance,
              const std::vector<double>& node_costs, Budget& budget);

  /// From `node`, just reached from `previous`, to the producer, with `room` left for other nodes.
  [[nodiscard]] double least(int node, int previous, int room) const {
    const Entry& entry = entries_[room * nodes_ + node];
    return entry.next == previous ? entry.second : entry.best;
  }

 private:
  static constexpr int straight_home = -2;
  struct Entry {
    double best = 0;
    double second = 0;  ///< The best that does not go to `next`.
    int next = straight_home;
    bool operator==(const Entry&) const = default;
  };

  std::size_t nodes_;
  std::vector<Entry> entries_;
};

}  // namespace milkrun
