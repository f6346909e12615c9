#pragma once

#include <span>
#include <vector>

#include "milkrun/evaluate.hpp"
#include "milkrun/instance.hpp"
#include "simulation/dice.hpp"
#include "simulation/tally.hpp"

namespace milkrun::simulation {

/// A plan's deliveries by period, laid out for running.
struct Timetable {
  struct Stop {
    int customer;
    double level;
  };
  struct Run {
    double room;
    std::vector<Stop> stops;
  };

  Timetable(const Instance& instance, const Evaluation& evaluation);

  std::vector<std::vector<Run>> runs;  ///< By period.
  double transport_per_cycle = 0;
};

/// What chance, or history, brings in one period.
struct Day {
  int period = 0;
  int regime = 0;
  double supply = 0;
  std::vector<double> demands = {};  ///< By customer.

  void draw(Dice& dice) {
    supply = dice.supply(period);
    regime = dice.regime();
    dice.demand(period, demands);
  }
};

/// The tanks and the plant's store, as they change from day to day.
class System {
 public:
  System(const Instance& instance, const Timetable& timetable, const Purchasing& purchasing, bool idealised);

  /// Deliveries, then the plant's trade, then demand. Costs and quantities count `weight` times.
  void run_day(const Day& day, Tally& tally, double weight = 1);
  /// Random days from the start of a cycle.
  void run_days(std::int64_t days, Dice& dice, Tally& tally);
  /// Runs until the tanks are as usual before `period`, and sets the plant's stock.
  void prepare(int period, double plant_stock, Dice& dice);

 private:
  double deliver(int period, Tally& tally, double weight);
  void trade(const Day& day, double load, Tally& tally, double weight);
  void consume(std::span<const double> demands, Tally& tally, double weight);

  const Instance& instance_;
  const Timetable& timetable_;
  const Purchasing& purchasing_;
  bool idealised_;
  std::vector<double> tanks_;  ///< Net stock: negative for back-orders.
  double plant_stock_ = 0;
};

}  // namespace milkrun::simulation
