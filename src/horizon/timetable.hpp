#pragma once

#include <span>
#include <vector>

#include "horizon/problem.hpp"
#include "routing/solution.hpp"

namespace milkrun::horizon {

using routing::nowhere;
using routing::Revertible;

struct Trip {
  Path path;  ///< Empty in a slot that is free.
  int day = 0;
  int vehicle = 0;
  double load = 0;
  double cost = 0;  ///< With the network's penalty if it breaks a limit on roads, distance or time.
};

struct Visit {
  int trip = 0;
  int day = 0;
  double quantity = 0;
  /// Of the deliveries so far, on the days from this visit until the next.
  Margin rise = {};
  Margin fall = {};
};

/// One customer's visits, in the order of their days.
struct Pattern {
  std::vector<Visit> visits = {};
  double cost = 0;
  bool stale = true;  ///< Whether the cost and the margins have yet to follow a change.
};

/// The trips and quantities of all days. Changes can be taken back. A trip may be overloaded.
class Timetable {
 public:
  /// Takes over as much of `start` as the problem allows.
  Timetable(const Problem& problem, const Itinerary& start);

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] const routing::Network& network() const { return *problem_->network; }
  [[nodiscard]] int days() const { return static_cast<int>(problem_->days.size()); }
  [[nodiscard]] const Revertible<Trip>& trips() const { return trips_; }
  [[nodiscard]] const Revertible<Pattern>& patterns() const { return patterns_; }
  /// The slots of a day, some of which may be free.
  [[nodiscard]] std::span<const int> slots(int day) const { return slots_[day]; }
  [[nodiscard]] double load_on(int day) const { return loads_[day]; }
  [[nodiscard]] int trips_left(int day, int vehicle) const;
  /// Which of a customer's visits is on that trip, and the first on that day; or `nowhere`.
  [[nodiscard]] int visit_on_trip(int customer, int trip) const {
    const std::vector<Visit>& visits = patterns_[customer].visits;
    for (int index = 0; index < std::ssize(visits); ++index) {
      if (visits[index].trip == trip) return index;
    }
    return nowhere;
  }
  [[nodiscard]] int visit_on_day(int customer, int day) const;
  /// Negative if it is overloaded.
  [[nodiscard]] double room(const Trip& trip) const {
    return network().vehicles()[trip.vehicle].capacity - trip.load;
  }
  [[nodiscard]] double overload(const Trip& trip) const {
    return room(trip) < -least_quantity ? -room(trip) : 0;
  }
  [[nodiscard]] double cost_of(int vehicle, const Segment& trip) const {
    return network().trip_cost(vehicle, trip.distance) + network().length_penalty(vehicle, trip);
  }

  /// Of the trips and all stock, and the sum of all overloads.
  struct Totals {
    double cost = 0;
    double overload = 0;
    int broken = 0;  ///< Trips that cannot be driven.
  };
  Totals totals();
  [[nodiscard]] Itinerary itinerary() const;

  /// A free slot.
  int open_trip(int day, int vehicle);
  void add_visit(int customer, int trip, int position, double quantity);
  void remove_visit(int customer, int visit);
  void remove_visits(int customer);
  void add_quantity(int customer, int visit, double quantity);
  /// The caller must move the visit of each customer that comes or goes.
  void set_stops(int trip, std::span<const int> stops);
  void move_visit(int customer, int from, int to);
  void set_vehicle(int trip, int vehicle);
  /// Counts a trip among the changed ones.
  void touch(int trip) { trips_.change(trip); }
  /// Brings a changed pattern's cost and margins up to date.
  void refresh(int customer);

  void commit();
  void roll_back();

 private:
  void price(Trip& trip) const;
  [[nodiscard]] double plant_cost() const;
  Pattern& change(int customer);

  const Problem* problem_;
  Revertible<Trip> trips_;
  Revertible<Pattern> patterns_;
  std::vector<std::vector<int>> slots_;
  std::vector<double> loads_;  ///< By day.
  std::vector<double> committed_loads_;
  Totals committed_;  ///< Without the plant.
};

}  // namespace milkrun::horizon
