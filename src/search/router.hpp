#pragma once

#include <vector>

#include "search/draft.hpp"
#include "search/quoter.hpp"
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
  [[nodiscard]] Random& random() { return random_; }
  /// With the penalty for trips beyond the fleet's share.
  [[nodiscard]] double cost() const;
  /// The part of the fleet that these customers may use, as trips per cycle by truck.
  void set_fleet(std::vector<int> trips) { fleet_ = std::move(trips); }
  /// Whether insertions avoid trips beyond it.
  void heed_fleet(bool heed) { heed_fleet_ = heed && network_->limited_fleet(); }

 private:
  struct Insertion {
    double score;  ///< What it adds to the cost, penalties included, as the present bias sees it.
    int route;     ///< `Draft::nowhere` for a new one.
    int position;
    Quote quote;
  };

  /// Draws the range of trips per cycle that the coming insertions favour.
  void draw_bias();
  /// What the bias adds to a quote.
  [[nodiscard]] double bias(const Quote& quote, double distance) const;
  void ruin(double mean_removed);
  void remove_string(int route, int customer, int length);
  void take_out(int route, int position, int count);
  void order_removed();
  Insertion cheapest_insertion(int customer);
  void try_route(int route, int customer, Insertion& best);
  void try_position(int route, int position, int customer, Insertion& best);
  /// Keeps in `best` the cheapest truck for a route that replaces `old`, with `extra` added unless that is
  /// nowhere.
  bool try_trucks(const RouteSize& size, int extra, const DraftRoute& old, Insertion& best);
  [[nodiscard]] double fleet_penalty_change(const Quote& old, const Quote& quote) const;
  void apply(const Insertion& insertion, int customer);
  /// False if no truck can carry the route.
  bool requote(int route);

  const Network* network_;
  Draft draft_;
  Quoter quoter_;
  Random random_;
  std::vector<int> removed_;
  std::vector<int> fleet_;
  bool heed_fleet_;
  int fewest_trips_ = 0;
  int most_trips_ = 0;    ///< 0 if there is no such bias.
  double most_load_ = 0;  ///< That any route can carry in a cycle.
};

}  // namespace milkrun
