#pragma once

#include <span>
#include <vector>

#include "horizon/quantities.hpp"
#include "horizon/tuning.hpp"
#include "support/random.hpp"

namespace milkrun::horizon {

/// Puts a customer back with all its visits at once: their days, trips and quantities. A dynamic program runs
/// over the days, with the deliveries so far as its state. This follows the idea of Zhao et al. (2025), but
/// tries only the quantities that end at a hinge, fill the tank or fill the vehicle; the flow settles the
/// rest.
class PatternInserter {
 public:
  /// How an insertion departs from the true costs.
  struct Bias {
    double overload_price = 0;  ///< Unless a trip's room is known to be worth more.
    double blink = 0;           ///< That a trip is overlooked.
    int day = nowhere;
    double on_day = 0;      ///< Added to a visit on that day.
    bool new_trip = false;  ///< Whether a new trip on that day counts as free.
  };

  PatternInserter(Timetable& timetable, const QuantityFlow& flow, const Tuning& tuning, Random& random)
      : timetable_(&timetable),
        flow_(&flow),
        tuning_(&tuning),
        random_(&random),
        no_trip_(timetable.network()) {}

  /// In place of any visits that it has.
  void insert_pattern(int customer, const Bias& bias);
  /// One visit, where it costs least. False if there is no place for it.
  bool insert_visit(int customer, int day, double quantity, const Bias& bias);

 private:
  struct Place {
    double cost = 0;
    double room = 0;
    double overload_price = 0;
    int trip = nowhere;  ///< Nowhere stands for new ones.
    int position = 0;
    int vehicle = 0;
    int loads = 1;
    const std::vector<int>* way_round = nullptr;

    [[nodiscard]] double cost_of(double quantity) const {
      return cost + overload_price * std::max(quantity - room, 0.0);
    }
  };
  struct Label {
    double delivered = 0;
    double cost = 0;
    int parent = nowhere;
    int place = nowhere;  ///< Of the day's visit, if there is one.
  };
  struct Stage {
    Curve cost;           ///< With what the plant's cost changes by.
    double steepest = 0;  ///< The most that one more unit at its end can cost on later days.
    std::vector<Place> places;
    std::vector<Label> labels;
  };

  void lay_out_stages(int customer);
  void list_places(int customer, int day, double in_loads, const Bias& bias, std::vector<Place>& places);
  void list_ways_round(int customer, int day, const Bias& bias, std::vector<Place>& places) const;
  void list_joins(int customer, int day, const Bias& bias, std::vector<Place>& places);
  void keep_undominated(std::vector<Place>& places, double wanted, bool all) const;
  void extend(std::span<const Label> labels, int day, double most);
  void keep_undominated(Stage& stage) const;
  void take(int customer, int day, const Place& place, double quantity);

  Timetable* timetable_;
  const QuantityFlow* flow_;
  const Tuning* tuning_;
  Random* random_;
  Path no_trip_;
  std::vector<Stage> stages_;
  std::vector<Place> places_;
  std::vector<int> used_;  ///< Trips by vehicle type.
};

}  // namespace milkrun::horizon
