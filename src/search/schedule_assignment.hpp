#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "milkrun/plan.hpp"
#include "search/cyclic_problem.hpp"
#include "search/load_model.hpp"
#include "search/schedule_options.hpp"
#include "support/random.hpp"

namespace milkrun {

/// The vehicle and schedule of each route of a solution, and the loads and trips that they add up to.
/// Changes can be taken back, in step with the solution's.
class ScheduleAssignment {
 public:
  ScheduleAssignment(const CyclicProblem& problem, const routing::Solution& solution, Precision precision);

  /// Forgets every choice.
  void clear();
  /// The model by which `choose` judges loads.
  void set_model(LoadModel model) { model_ = std::move(model); }
  [[nodiscard]] const LoadModel& model() const { return model_; }

  [[nodiscard]] const LoadProfile& loads() const { return totals_.loads; }
  /// The same for the same loads.
  [[nodiscard]] std::uint64_t signature() const { return totals_.signature; }
  /// Transport, holding and emergency cost, with any penalties for length.
  [[nodiscard]] double cost() const { return totals_.cost; }
  /// The trips beyond the fleet, and what `choose` reckons for each.
  [[nodiscard]] int excess() const { return totals_.fleet.excess(); }
  void set_fleet_penalty(double penalty) { fleet_penalty_ = penalty; }
  /// Gives the routes that have chosen since the last commit the price of their choice.
  void pass_choices_on(routing::Solution& solution) const;
  [[nodiscard]] bool scheduled(int route) const {
    return route < std::ssize(choices_) && choices_[route].list;
  }
  /// Whether a scheduled route has any other option.
  [[nodiscard]] bool has_choice(int route) const;
  [[nodiscard]] Plan plan() const;

  /// As is due when only the order of its stops changes.
  void reprice(int route);
  /// Takes a route's loads out, as is due when its customers change.
  void release(int route);
  /// Gives a route the best option by cost and model, among those that cost at most `allowance` more than
  /// the cheapest. It overlooks each with the chance `blink`. Returns whether the choice changed.
  bool choose(int route, double allowance, double blink, Random& random);
  /// Gives it any of those.
  void choose_at_random(int route, double allowance, Random& random);
  /// Gives it that vehicle and schedule. False if they are infeasible.
  bool impose(int route, int vehicle, Schedule schedule);

  void commit();
  void roll_back();

 private:
  struct Choice {
    std::shared_ptr<ScheduleOptions> list = {};
    std::size_t option = 0;
    double cost = 0;

    [[nodiscard]] routing::Duty duty() const { return list ? list->options()[option].duty : routing::Duty(); }
  };

  /// What a route's tour adds to the cost of each of its options.
  struct TourCost {
    double trip_cost;
    double length_penalty;

    [[nodiscard]] double of(const ScheduleOptions::Option& option) const {
      return option.cost(trip_cost) + length_penalty;
    }
  };

  struct Totals {
    LoadProfile loads;
    routing::Fleet fleet;
    double cost = 0;
    std::uint64_t signature = 0;
  };

  [[nodiscard]] Schedule schedule_of(int route) const;
  [[nodiscard]] TourCost tour_cost_of(int route, int vehicle) const;
  const std::shared_ptr<ScheduleOptions>& options_for(int route, int vehicle, const Choice& present);
  void set(int route, Choice choice);
  void count(const Choice& choice, double sign);

  const routing::Network* network_;
  double fleet_penalty_;
  const routing::Solution* solution_;
  int periods_;
  ScheduleCache cache_;
  LoadModel model_;
  std::vector<Choice> choices_;
  Totals totals_;
  Totals committed_;
  std::vector<std::pair<int, Choice>> replaced_;
  std::vector<double> others_;  ///< The mean loads without the route being chosen for,
  std::vector<double> slopes_;  ///< and the model's slopes there.
};

}  // namespace milkrun
