#include "mip/bound/capacity_cuts.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace milkrun {
namespace {

constexpr int largest_group = 45;
constexpr std::size_t cuts_per_round = 12;
constexpr double least_breach = 0.04;  // Of one route. Smaller ones hardly raise the bound.

class Separation {
 public:
  Separation(const StockTable& table, std::span<const RouteClass> classes,
             std::span<const UsedColumn> solution)
      : table_(table),
        customers_(table.instance().customer_count()),
        classes_(classes),
        solution_(solution),
        demands_(customers_),
        flow_(customers_, std::vector<double>(customers_)) {
    // Any measure of demand gives valid cuts. The room that a customer takes on a daily route gives tight
    // ones.
    const RouteClass& largest = *std::ranges::max_element(classes, {}, [](const RouteClass& routes) {
      return std::pair(routes.visits * routes.screen.capacity, routes.members.size());
    });
    for (int customer = 0; customer < customers_; ++customer)
      demands_[customer] = cycle_demand(table.instance(), customer).mean();
    for (const RouteClass::Member& member : largest.members)
      demands_[member.customer] += largest.visits * (member.load - largest.screen.weights[member.customer]);
    for (const RouteClass& routes : classes) {
      std::vector<RouteClass::Member>& order = densest_.emplace_back(routes.members);
      std::ranges::stable_sort(order, std::greater(), [&](const RouteClass::Member& member) {
        return demands_[member.customer] / (member.load + 1e-300);
      });
    }
    for (const auto& [column, value] : solution) {
      for (std::size_t stop = 1; stop < column->customers.size(); ++stop) {
        flow_[column->customers[stop - 1]][column->customers[stop]] += value * column->trips;
        flow_[column->customers[stop]][column->customers[stop - 1]] += value * column->trips;
      }
    }
  }

  /// Grows a group by the customer that the solution ties most closely to it, and returns the most broken cut
  /// on the way.
  [[nodiscard]] std::pair<double, CapacityCut> grow_from(int next) const {
    std::pair<double, CapacityCut> best{least_breach, {}};
    std::vector<bool> inside(customers_);
    std::vector<double> ties(customers_);
    double demand = 0;
    // A customer that takes several loads has routes of no class.
    for (int size = 1; size <= largest_group && !table_.needs_several_loads(next); ++size) {
      inside[next] = true;
      demand += demands_[next];
      improve(inside, demand, best);
      std::ranges::transform(ties, flow_[next], ties.begin(), std::plus());
      ties[next] = -no_limit;
      next = static_cast<int>(std::ranges::max_element(ties) - ties.begin());
      if (ties[next] <= 0) break;
    }
    return best;
  }

 private:
  /// No route of the class carries more of the group's demand.
  [[nodiscard]] double most_carried(std::size_t index, const std::vector<bool>& inside) const {
    double carried = 0;
    double room = classes_[index].screen.capacity;
    for (const RouteClass::Member& member : densest_[index]) {
      if (!inside[member.customer]) continue;
      carried += demands_[member.customer] * (member.load <= room ? 1 : room / member.load);
      if ((room -= member.load) < 0) break;
    }
    return carried * (1 + 1e-9);
  }

  void improve(const std::vector<bool>& inside, double demand, std::pair<double, CapacityCut>& best) const {
    constexpr double least_fraction = 0.01;  // Below this, rounding would decide the cut.
    std::vector<double> carried(classes_.size());
    for (std::size_t index = 0; index < classes_.size(); ++index)
      carried[index] = most_carried(index, inside);
    std::vector<double> units;
    for (const auto& [column, value] : solution_) {
      if (column->route_class >= 0 &&
          std::ranges::any_of(column->customers, [&](int customer) { return inside[customer]; }))
        units.push_back(carried[column->route_class]);
    }
    std::ranges::sort(units, std::greater());
    units.erase(std::unique(units.begin(), units.end()), units.end());
    for (const double unit : std::span(units).first(std::min<std::size_t>(units.size(), 3))) {
      const double fraction = unit > 0 ? demand / unit - std::floor(demand / unit) : 0;
      if (fraction < least_fraction) continue;
      CapacityCut cut{inside, {}, std::ceil(demand / unit)};
      for (const double load : carried)
        cut.by_class.push_back(std::floor(load / unit) +
                               std::min((load / unit - std::floor(load / unit)) / fraction, 1.0));
      double breach = cut.needed;
      for (const auto& [column, value] : solution_) breach -= value * cut.count(*column);
      if (breach > best.first) best = {breach, std::move(cut)};
    }
  }

  const StockTable& table_;
  int customers_;
  std::span<const RouteClass> classes_;
  std::span<const UsedColumn> solution_;
  std::vector<double> demands_;
  std::vector<std::vector<RouteClass::Member>>
      densest_;  ///< By class, those with most demand for their load first.
  Matrix flow_;
};

}  // namespace

double CapacityCut::count(const BoundColumn& column) const {
  int entries = 0;
  for (bool was_inside = false; const int customer : column.customers)
    entries += !std::exchange(was_inside, inside[customer]) && inside[customer] ? 1 : 0;
  if (entries == 0) return 0;
  return entries *
         (column.route_class >= 0 ? by_class[column.route_class] : std::max(0.0, std::ranges::max(by_class)));
}

std::vector<CapacityCut> broken_cuts(const StockTable& table, std::span<const RouteClass> classes,
                                     std::span<const UsedColumn> solution) {
  const Separation separation(table, classes, solution);
  std::vector<std::pair<double, CapacityCut>> found;
  for (int seed = 0; seed < table.instance().customer_count(); ++seed) {
    if (auto own = separation.grow_from(seed); !own.second.inside.empty()) found.push_back(std::move(own));
  }
  std::ranges::stable_sort(found, std::greater(), &std::pair<double, CapacityCut>::first);
  std::vector<CapacityCut> cuts;
  for (auto& [breach, cut] : found) {
    if (cuts.size() < cuts_per_round && std::ranges::count(cuts, cut.inside, &CapacityCut::inside) == 0)
      cuts.push_back(std::move(cut));
  }
  return cuts;
}

std::vector<CapacityCut> period_limits(const Instance& instance, std::span<const RouteClass> classes) {
  const std::vector<bool> inside(instance.customer_count(), true);
  std::vector<CapacityCut> limits;
  for (int vehicle = 0; vehicle < std::ssize(instance->vehicles); ++vehicle) {
    const std::optional<int> trips = instance->vehicles[vehicle].max_trips_per_period;
    for (int period = 0; trips && period < instance->periods; ++period) {
      CapacityCut limit{inside, {}, -1.0 * *trips};
      for (const RouteClass& routes : classes)
        limit.by_class.push_back(routes.vehicle == vehicle && runs_in(routes.certain_periods, period) ? -1
                                                                                                      : 0);
      if (std::ranges::count(limit.by_class, -1) > 0) limits.push_back(std::move(limit));
    }
  }
  return limits;
}

LegNetwork with_costs(LegNetwork network, const RouteClass& routes, int class_index, double per_distance,
                      std::span<const CapacityCut> cuts, const Duals& duals) {
  const auto cost = [&](double distance) { return distance == no_road ? no_road : per_distance * distance; };
  // A route leaves a group as often as it enters. Half the premium each way keeps a network symmetric.
  std::vector<std::vector<std::pair<const CapacityCut*, double>>> around(routes.members.size());
  std::vector<double> halves(around.size());
  for (std::size_t node = 0; node < around.size(); ++node) {
    for (std::size_t cut = 0; cut < duals.premiums.size(); ++cut) {
      if (duals.premiums[cut] == 0 || !cuts[cut].inside[routes.members[node].customer]) continue;
      const double premium = duals.premiums[cut] * cuts[cut].by_class[class_index];
      around[node].emplace_back(&cuts[cut], premium);
      halves[node] += premium / 2;
    }
    network.out[node] = cost(network.out[node]) - halves[node];
    network.home[node] = cost(network.home[node]) - halves[node];
  }
  for (std::size_t node = 0; node < around.size(); ++node) {
    for (auto& [to, distance] : network.legs[node]) {
      distance = cost(distance) - (halves[node] + halves[to]);
      for (const auto& [cut, premium] : around[to])
        distance += cut->inside[routes.members[node].customer] ? premium : 0;
    }
  }
  return network;
}

}  // namespace milkrun
