#pragma once

#include <vector>

#include "search/draft.hpp"
#include "search/inserter.hpp"
#include "support/random.hpp"

namespace milkrun {

/// Changes routes by ruin and recreate: it removes strings of neighbouring stops and puts each back where
/// it costs least, overlooking a few places at random (Christiaens and Vanden Berghe, 2020).
class Router {
 public:
  Router(const Network& network, Precision precision, Random random);

  /// Starts from these tours. Any that no truck can carry are taken apart, and their customers inserted
  /// elsewhere, as are those in `unserved`.
  void load(const Tours& tours, std::vector<int> unserved = {});

  /// One uncommitted change of about `mean_removed` customers. It stops as soon as the cost is seen to pass
  /// `cost_limit`, and then returns false, with a draft that must be rolled back.
  bool ruin_and_recreate(double mean_removed, double cost_limit);
  /// The same with one customer sent to a route picked blindly, since the cheapest routes need not be
  /// the best for purchasing.
  void move_blindly();

  [[nodiscard]] Draft& draft() { return draft_; }
  [[nodiscard]] const Draft& draft() const { return draft_; }
  [[nodiscard]] Random& random() { return random_; }
  /// With the penalty for trips beyond the fleet's share.
  [[nodiscard]] double cost() const;
  /// The part of the fleet that these customers may use, as trips per cycle by truck.
  void set_fleet(std::vector<int> trips) { fleet_ = std::move(trips); }
  /// Whether insertions avoid trips beyond it.
  void heed_fleet(bool heed) { heed_fleet_ = heed && network_->limited_fleet(); }

 private:
  struct Placement {
    Inserter::Insertion insertion;
    int route = Draft::nowhere;  ///< Nowhere stands for a new one.
  };

  void begin_change();
  void ruin(double mean_removed);
  void remove_string(int route, int customer, int length);
  void take_out(int route, int position, int count);
  /// Gives a route that has lost stops its new quote, or takes it apart if no truck can carry it.
  void requote(int route);
  void order_removed();
  void draw_bias();
  /// On a route of its own.
  Placement alone(int customer);
  Placement cheapest_placement(int customer);
  void place(int customer, const Placement& placement);
  void update_spare_trips();

  const Network* network_;
  Draft draft_;
  Inserter inserter_;
  Random random_;
  std::vector<int> removed_;
  std::vector<int> fleet_;
  bool heed_fleet_;
  int until_blink_ = 0;
};

}  // namespace milkrun
