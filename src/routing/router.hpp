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

  [[nodiscard]] const Network& network() const { return *network_; }
  [[nodiscard]] Solution& solution() { return solution_; }
  [[nodiscard]] const Solution& solution() const { return solution_; }
  [[nodiscard]] Random& random() { return random_; }
  /// With the penalty for trips beyond the fleet.
  [[nodiscard]] double cost() const;
  /// The part of the fleet that these customers may use, as trips by vehicle type.
  void set_fleet(std::vector<int> trips) { fleet_ = std::move(trips); }
  /// Whether insertions avoid trips beyond it.
  void heed_fleet(bool heed) { heed_fleet_ = heed && network_->limited_fleet(); }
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

  void order_removed();
  Inserter::Bias draw_bias();
  bool insert_within(double cost_limit);
  /// On a route of its own.
  Placement alone(int customer);
  Placement cheapest_placement(int customer);
  void place(int customer, const Placement& placement);
  void update_spare_trips();

  const Network* network_;
  Solution solution_;
  Inserter inserter_;
  Random random_;
  std::vector<int> removed_;
  std::vector<int> fleet_;
  std::array<double, 2> ruin_size_;
  bool heed_fleet_;
  int until_blink_ = 0;
};

}  // namespace milkrun::routing
