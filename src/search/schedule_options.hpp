#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <unordered_map>
#include <vector>

#include "search/cyclic_problem.hpp"
#include "search/load_model.hpp"

namespace milkrun {

/// Feasible schedules of one set of customers on one vehicle, cheapest first, with their loads.
class ScheduleOptions {
 public:
  struct Option {
    routing::Duty duty;
    double other_cost;    ///< Holding and emergency cost.
    double own_term = 0;  ///< The load model's term for this option alone.

    [[nodiscard]] double cost(double trip_cost) const { return other_cost + duty.trips * trip_cost; }
  };

  /// `complete` tells whether the options are all that there are.
  ScheduleOptions(const StockTable& table, std::vector<int> customers, int vehicle,
                  std::vector<Option> options, bool complete);

  [[nodiscard]] bool complete() const { return complete_; }
  [[nodiscard]] int vehicle() const { return vehicle_; }
  [[nodiscard]] std::span<const Option> options() const { return options_; }
  /// The first option and those after it up to a cost, with their rows filled and own terms set.
  std::span<const Option> options_up_to(double cost, double trip_cost, const LoadModel& model);

  /// By period, and valid until the next call for a later option.
  [[nodiscard]] std::span<const double> mean(std::size_t option) { return row(option, 0); }
  [[nodiscard]] std::span<const double> variance(std::size_t option) { return row(option, 1); }
  /// How far apart the rows of successive options lie.
  [[nodiscard]] std::size_t stride() const { return rows_per_option * periods_; }
  /// Its XOR over the routes of a plan depends only on who is served when, and so tells the loads.
  [[nodiscard]] std::uint64_t signature(std::size_t option) const;
  /// Doubles held, roughly.
  [[nodiscard]] std::size_t footprint() const { return 32 + options_.size() * (5 + periods_); }

 private:
  static constexpr std::size_t rows_per_option = 2;

  /// The customers' sums over one window.
  struct Window {
    double level = no_limit;  ///< Until it is needed.
    double mean = 0;
    double variance = 0;
  };

  std::span<const double> row(std::size_t option, std::size_t which) {
    if (rows_.size() <= option * stride()) add_rows(option + 1);
    return {&rows_[(option * rows_per_option + which) * periods_], periods_};
  }
  /// Dear options are seldom looked at, so their rows are filled on demand.
  void add_rows(std::size_t count);
  Window window(int start, int length);

  const StockTable* table_;
  std::vector<int> customers_;
  int vehicle_;
  std::size_t periods_;
  bool complete_;
  std::vector<Option> options_;
  std::vector<Window> windows_;
  std::vector<double> rows_;
  std::uint64_t model_ = 0;   ///< The identity of the model
  std::size_t modelled_ = 0;  ///< that this many own terms are set for.
};

/// The lists that one chain has used lately.
class ScheduleCache {
 public:
  ScheduleCache(const CyclicProblem& problem, Precision precision)
      : scheduler_(problem.scheduler(precision)) {}

  /// Every feasible schedule if they are few. Otherwise the cheapest, and those a small change away from
  /// `around`, the route's present schedule, or from the cheapest if that is 0 or infeasible. Long cycles are
  /// thus never enumerated.
  const std::shared_ptr<ScheduleOptions>& of(const routing::PricedRoute& route, int vehicle, Schedule around);

 private:
  std::shared_ptr<ScheduleOptions> list(const routing::PricedRoute& route, int vehicle, Schedule around);

  RouteScheduler scheduler_;
  std::vector<PricedSchedule> priced_;
  std::unordered_map<std::uint64_t, std::shared_ptr<ScheduleOptions>> known_;
  std::size_t footprint_ = 0;
};

}  // namespace milkrun
