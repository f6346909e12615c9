#pragma once

#include <array>
#include <memory>
#include <vector>

#include "routing/inserter.hpp"
#include "routing/solution.hpp"
#include "support/random.hpp"

namespace milkrun::routing {

/// A solution, and the steps that every move is made of: it *ruins* by removing customers, and *recreates* by
/// putting each back where it costs least. A change stays open until the solution is committed or rolled
/// back.
class Router {
 public:
  Router(const Network& network, std::unique_ptr<RoutePricer> pricer, Random random);

  /// Starts from these tours. Any that no vehicle can serve are taken apart, and their customers inserted
  /// elsewhere, as are those in `unserved`.
  void load(const Tours& tours, std::vector<int> unserved = {});

  /// The same for routes, of which those that have a price keep it.
  void load(std::span<const PricedRoute> routes, std::vector<int> unserved = {});

  [[nodiscard]] const Network& network() const { return *network_; }
  [[nodiscard]] Solution& solution() { return solution_; }
  [[nodiscard]] const Solution& solution() const { return solution_; }
  [[nodiscard]] Random& random() { return random_; }
  /// With the present penalty for trips beyond the fleet, and price of overloads.
  [[nodiscard]] double cost() const {
    return solution_.cost() + fleet_penalty() * solution_.fleet().excess() +
           inserter_.cost_of(solution_.overload());
  }
  /// The part of the fleet that the customers of the next `load` may use.
  void set_fleet(Fleet fleet) { fleet_ = std::move(fleet); }
  /// What each trip beyond it costs. At first that is the network's penalty.
  void set_fleet_penalty(double penalty) {
    inserter_.set_fleet_penalty(network_->limited_fleet() ? penalty : 0);
  }
  [[nodiscard]] double fleet_penalty() const { return inserter_.fleet_penalty(); }
  /// For each unit. At first no route may be overloaded.
  void set_overload_price(double price) { inserter_.set_overload_price(price); }
  /// The least and the most that a ruin aims at, in customers.
  void set_ruin_size(std::array<double, 2> size) { ruin_size_ = size; }

  // For moves.
  int random_customer() { return solution_.customers()[random_.below(solution_.customers().size())]; }
  double draw_ruin_size();
  /// One of a customer's nearest, or itself. It is `nowhere` if that one is not part of the solution.
  int random_neighbour(int customer, int nearest);
  /// What a unit of distance costs on a route.
  [[nodiscard]] double distance_price(int route) const {
    const Duty& duty = solution_.routes()[route].price.duty;
    return duty.trips * network_->vehicles()[duty.vehicle].cost_per_distance;
  }
  /// The least that it adds to the cost if a route gets those totals and that distance.
  [[nodiscard]] double least_added(int route, const RouteTotals& totals, double distance) const {
    const RoutePrice& price = solution_.routes()[route].price;
    return (totals.key == 0 ? 0 : inserter_.least_cost(totals, distance)) - price.cost -
           inserter_.cost_of(price.overload());
  }
  /// Gives one or two routes new stops, which must be the same in all. False if no vehicle can serve one of
  /// them; the solution must then be rolled back.
  bool rearrange(std::span<const int> routes, const std::array<std::vector<int>, 2>& tours);
  /// For a move to fill and pass to that.
  std::array<std::vector<int>, 2>& spare_tours() { return tours_; }
  /// Takes stops off a route. Call `reprice` once that route has lost all that it is to lose.
  void remove(int route, int position, int count);
  /// Gives the route its new price, or removes all its stops if no vehicle can serve them.
  void reprice(int route);
  /// Puts a removed customer on that route if it fits there, and otherwise on a route of its own.
  void insert_into(int route, int customer);
  /// Puts back all that are still removed, of whom there must be one. It stops as soon as the cost is seen to
  /// pass `cost_limit`, and then returns false, with a solution that must be rolled back.
  bool recreate(double cost_limit);
  /// The same in the order of their removal, without a limit.
  void insert_removed();

 private:
  struct Placement {
    Inserter::Insertion insertion;
    int route = nowhere;  ///< Nowhere stands for a new one.
  };

  struct Candidate {
    double least_score;
    int route;
    Opening opening;
  };

  void order_removed();
  Inserter::Bias draw_bias();
  /// Returns its slot.
  int add_route(std::span<const int> stops);
  void start_loading(std::vector<int> unserved);
  void finish_loading();
  bool insert_within(double cost_limit);
  /// On a route of its own.
  Placement alone(int customer);
  /// All slots or, if they are many, those of the customer's nearest neighbours.
  std::span<const int> routes_near(int customer);
  /// Into those that a customer may fit, each with its opening and bound, and those that it would outgrow.
  void sort_routes(int customer);
  Placement cheapest_placement(int customer);
  void try_outgrown(int route, int customer, Placement& best);
  /// The shortest, unless it blinks.
  Opening opening_on(const Path& path, int customer);
  void place(int customer, const Placement& placement);

  const Network* network_;
  Solution solution_;
  Inserter inserter_;
  Random random_;
  std::vector<int> removed_;
  Fleet fleet_;
  std::vector<std::pair<double, int>> keyed_;
  std::span<Candidate> fitting_;  ///< As `sort_routes` left them,
  std::span<int> outgrown_;
  std::vector<Candidate> candidates_;  ///< in buffers that never shrink.
  std::vector<int> others_;
  std::vector<int> all_slots_;
  std::vector<int> near_;
  std::vector<int> is_near_;
  std::array<std::vector<int>, 2> tours_;
  PricedRoute no_route_;
  std::array<double, 2> ruin_size_;

  int until_blink_ = 0;
};

}  // namespace milkrun::routing
