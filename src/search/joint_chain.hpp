#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "purchasing/year_estimator.hpp"
#include "search/cyclic_problem.hpp"
#include "search/elite_set.hpp"
#include "search/schedule_assignment.hpp"
#include "search/tuning.hpp"

namespace milkrun {

/// One annealing chain over routes, vehicles and schedules together. The load model proposes changes and
/// screens out hopeless ones, by a margin that follows its observed errors; the estimator decides.
class JointChain {
 public:
  /// Without an estimator purchasing is ignored, and only the limits on trips tie the routes together.
  JointChain(const CyclicProblem& problem, std::optional<YearEstimator> estimator, Precision precision,
             Random random);
  JointChain(const JointChain&) = delete;  // The assignment points to the router's solution.
  JointChain& operator=(const JointChain&) = delete;

  /// Starts from a plan that serves everyone once. Routes whose periods are missing or infeasible get new
  /// ones.
  void load(const Plan& plan);
  /// Fits the load model around the present loads, or around level ones, in the form that errs less
  /// if the quadratic's error is not `negligible`. Returns the typical error.
  double fit_model(bool level, double negligible);
  /// Without `changes_routes`, only schedules change. `typical` is the first stage's first temperature.
  void begin_batch(double typical, bool changes_routes);

  [[nodiscard]] double cost() const { return cost_; }
  [[nodiscard]] Random& random() { return router_.random(); }
  void try_change(double limit);

  [[nodiscard]] const EliteSet& elite() const { return elite_; }

 private:
  struct Known {
    std::uint64_t signature = 0;
    double purchasing = 0;
    bool exact = false;  ///< Otherwise a value that purchasing is known to reach.
  };

  /// The typical error of a model on a few random changes of schedule.
  double trial_error(const LoadModel& model);
  /// The purchasing of the open change, if its total cost is then within the limit.
  std::optional<double> price_within(double limit);
  /// Whether the load model gives the open change a chance of that.
  [[nodiscard]] bool may_pass(double limit) const;
  /// What the load model expects the open change to add to purchasing.
  [[nodiscard]] double modelled_change() const {
    return assignment_.model().value(assignment_.loads()) - modelled_;
  }
  /// By how much the load model, or a pricing that was cut short, may mislead.
  [[nodiscard]] double margin() const { return search_tuning.load_model.margin * model_error_; }
  /// False if the change is hopeless already.
  bool change_routes(double limit, bool diversifying);
  void change_schedules(double allowance, bool diversifying);
  void reschedule_others(double allowance);
  int random_route_with_choice(Random& random) const;
  /// Exact if at most `cutoff`.
  double purchasing(double cutoff);
  /// Accepts the assignment as it stands.
  void adopt();
  void accept(double purchasing);
  void record(double purchasing);
  void set_fleet_penalty(double penalty);
  /// With the present penalty for trips beyond the fleet.
  [[nodiscard]] double tactical() const {
    return assignment_.cost() + router_.fleet_penalty() * assignment_.excess();
  }

  const CyclicProblem* problem_;
  const routing::Network* network_;
  std::optional<YearEstimator> estimator_;
  routing::Router router_;
  ScheduleAssignment assignment_;
  routing::AdaptivePenalty fleet_penalty_;
  EliteSet elite_;
  std::vector<Known> known_;
  std::vector<int> open_;  ///< Routes that await a schedule.
  bool changes_routes_ = true;
  double cost_ = 0;
  double purchasing_ = 0;
  double modelled_ = 0;
  double least_purchasing_ = 0;
  double model_error_ = 0;
};

}  // namespace milkrun
