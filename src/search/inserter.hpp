#pragma once

#include <limits>
#include <optional>
#include <vector>

#include "search/draft.hpp"
#include "search/quoter.hpp"

namespace milkrun {

/// Finds where in a route a customer costs least, and on which truck.
class Inserter {
 public:
  struct Insertion {
    /// What it adds to the cost, with the bias and any penalties.
    double score = std::numeric_limits<double>::infinity();
    int position = 0;
    RouteSize size = {};
    Quote quote = {};
  };

  /// Trips per cycle that insertions favour. A route's cost jumps whenever a stop forces one more trip, so
  /// greedy insertion clings to the frequencies that it starts from.
  struct Bias {
    int fewest_trips = 0;  ///< These count as paid for, which fills long, frequent routes.
    int most_trips = 0;    ///< Unless 0, further trips count as dear, which builds short, rare routes.
  };

  Inserter(const Network& network, Precision precision);

  void set_bias(Bias bias) { bias_ = bias; }
  /// Trips per cycle that each truck has left, which may be negative. Empty to ignore the fleet's limits.
  [[nodiscard]] std::vector<int>& spare_trips() { return spare_trips_; }

  /// A quick test that rules out most full routes.
  [[nodiscard]] bool has_room(const DraftRoute& route, int customer) const {
    return route.size.least_load + network_->stop(customer).least_load <= most_load_;
  }
  /// These replace `best` and return true if they find a lower score. The route may be empty.
  bool try_route(const DraftRoute& route, int customer, Insertion& best);
  bool try_position(const DraftRoute& route, int position, int customer, Insertion& best);
  /// The quote for a route whose stops have changed. Nothing if no truck can carry it.
  std::optional<Quote> requote(const DraftRoute& route);

 private:
  /// No insertion with that detour scores less, given one kind of truck and no penalties.
  [[nodiscard]] double least_score(const DraftRoute& route, int customer, double detour) const;
  bool try_trucks(const DraftRoute& old, const RouteSize& size, int extra, Insertion& best);
  [[nodiscard]] double biased(const Quote& quote, double distance) const;
  [[nodiscard]] double fleet_penalty_change(const Quote& old, const Quote& quote) const;

  const Network* network_;
  Quoter quoter_;
  Bias bias_;
  std::vector<int> spare_trips_;
  double most_load_ = 0;  ///< That any route can carry in a cycle.
  bool quicker_ways_;     ///< Whether a longer tour may meet a limit on duration that a shorter one breaks.
};

}  // namespace milkrun
