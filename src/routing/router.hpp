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
  /// With the present penalty for trips beyond the fleet.
  [[nodiscard]] double cost() const {
    return solution_.cost() + fleet_penalty() * solution_.fleet().excess();
  }
  /// The part of the fleet that the customers of the next `load` may use.
  void set_fleet(Fleet fleet) { fleet_ = std::move(fleet); }
  /// What each trip beyond it costs. At first that is the network's penalty.
  void set_fleet_penalty(double penalty) {
    inserter_.set_fleet_penalty(network_->limited_fleet() ? penalty : 0);
  }
  [[nodiscard]] double fleet_penalty() const { return inserter_.fleet_penalty(); }
  /// The least and the most that a ruin aims at, in customers.
  void set_ruin_size(std::array<double, 2> size) { ruin_size_ = size; }

  // For moves.
  int random_customer() { return solution_.customers()[random_.below(solution_.customers().size())]; }
  double draw_ruin_size();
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
    bool load_heeded;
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
  Placement cheapest_placement(int customer);
  /// Keeps those of the first `left` candidates that lie below the limit, and returns the place of the
  /// lowest.
  std::size_t least_of(std::size_t& left, double limit);
  void place(int customer, const Placement& placement);

  const Network* network_;
  Solution solution_;
  Inserter inserter_;
  Random random_;
  std::vector<int> removed_;
  Fleet fleet_;
  std::vector<Candidate> candidates_;
  std::vector<int> all_slots_;
  std::vector<int> near_;
  std::vector<bool> is_near_;
  PricedRoute no_route_;
  std::array<double, 2> ruin_size_;

  int until_blink_ = 0;
};

}  // namespace milkrun::routing
