#pragma once

#include <span>
#include <vector>

#include "horizon/problem.hpp"
#include "milkrun/today.hpp"
#include "policy/flexible/recent_use.hpp"
#include "policy/flexible/tanks.hpp"
#include "simulation/policy.hpp"

namespace milkrun::policy {

/// What does not change from one morning to the next. The instance must outlive it.
struct DailyTerms {
  /// What a tank's supply costs in the long run, if its visits are as far apart as pays.
  struct Upkeep {
    double lone_trip = 0;
    double per_unit = 0;  ///< In trips and holding.
    horizon::Site site;   ///< Without its days.
  };

  /// The plan's routes, if there are any, serve as ways to customers that have no direct road.
  DailyTerms(const UsualMonth& usual, const Plan& plan, int threads);

  const Instance& instance;  ///< In an average month.
  routing::Network network;
  std::vector<Tank> tanks;  ///< With levels that last until the next period in which each can be served.
  std::vector<Upkeep> upkeep;
  Matrix reserves;
  double usual_use = 1;
  double dry_price = 0;
};

/// One tank on one of the days ahead. Its cost is a curve in its deliveries so far, so a stock of `level` in
/// the morning lies at `level + lacking` on that curve.
struct TankDay {
  double lacking = 0;  ///< Its back-orders as the day begins, if nothing were delivered; negative for stock.
  double safe_level = 0;  ///< Lasts until it can next be served, at its service level.
  double level = 0;       ///< The same with a later day's margin and reserve.
  double use = 0;
  double rate = 0;       ///< Its mean use per period at that time.
  double deviation = 0;  ///< Of its use up to the end of the day.
  double most = 0;       ///< What the deliveries so far may come to.

  [[nodiscard]] double lacking_at_close() const { return lacking + use; }
};

/// The days ahead as an inventory routing problem, in which each customer uses what it is expected to. The
/// plant's costs are the caller's to add.
class DaysAhead {
 public:
  /// `months` has one for each day.
  DaysAhead(const DailyTerms& terms, const simulation::Morning& morning, const RecentUse& recent,
            std::span<const int> months);

  [[nodiscard]] horizon::Problem& problem() { return problem_; }
  [[nodiscard]] int period_of(int day) const { return (first_period_ + day) % terms_.instance->periods; }
  /// The stock that lasts until the customer can next be served, at its service level.
  [[nodiscard]] double level_today(int customer) const { return tank_days_[customer][0].safe_level; }
  [[nodiscard]] double use(int customer, int day) const { return tank_days_[customer][day].use; }
  /// Those who run dry on these trips, or are left below their level. The most urgent come first.
  [[nodiscard]] std::vector<Risk> risks(const horizon::Itinerary& itinerary) const;

 private:
  [[nodiscard]] std::vector<TankDay> foresee(int customer, const RecentUse& recent,
                                             std::span<const int> months) const;
  void add_site(int customer);
  void add_end_value(int customer);
  void heed(const simulation::Exceptions& exceptions);

  const DailyTerms& terms_;
  int first_period_;
  std::vector<double> stocks_;
  std::vector<std::vector<TankDay>> tank_days_;  ///< [customer][day]
  horizon::Problem problem_;
};

}  // namespace milkrun::policy
