#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "purchasing/estimator.hpp"
#include "search/router.hpp"
#include "search/shortlist.hpp"
#include "search/timetable.hpp"

namespace milkrun {

/// One annealing chain over routes, trucks and schedules together. The load model proposes changes and
/// screens out hopeless ones, by a margin that follows its observed errors; the estimator decides.
class JointChain {
 public:
  /// Without an estimator purchasing is ignored, and only the limits on trips tie the routes together.
  JointChain(const Network& network, std::optional<PurchasingEstimator> estimator, Precision precision,
             Random random);
  JointChain(const JointChain&) = delete;  // The timetable points to the router's draft.
  JointChain& operator=(const JointChain&) = delete;

  /// Starts from a plan that serves everyone once. Routes whose periods are missing or infeasible get new
  /// ones.
  void load(const Plan& plan);
  /// Fits the load model around the present loads, or around level ones, in the form that errs less
  /// if the quadratic's error is not `negligible`. Returns the typical error.
  double fit_model(bool level, double negligible);
  void step(double temperature, double routing_share);

  [[nodiscard]] const Shortlist& shortlist() const { return shortlist_; }

 private:
  struct Known {
    std::uint64_t signature = 0;
    double purchasing = 0;
    bool exact = false;  ///< Otherwise a value that purchasing is known to reach.
  };

  /// The typical error of a model on a few blind changes of schedule.
  double trial_error(const LoadModel& model);
  /// False if the change is hopeless already.
  bool change_routes(double limit, bool blind);
  void change_schedules(double allowance, bool blind);
  void settle(double allowance);
  int random_flexible_route(Random& random) const;
  /// Exact if at most `cutoff`.
  double purchasing(double cutoff);
  /// Accepts the timetable as it stands.
  void adopt();
  void accept(double tactical, double purchasing);
  void record(double tactical, double purchasing);

  const Network* network_;
  std::optional<PurchasingEstimator> estimator_;
  Router router_;
  Timetable timetable_;
  Shortlist shortlist_;
  std::vector<Known> known_;
  std::vector<int> open_;  ///< Routes that await a schedule.
  double cost_ = 0;
  double purchasing_ = 0;
  double modelled_ = 0;
  double least_purchasing_ = 0;
  double model_error_ = 0;
};

}  // namespace milkrun
