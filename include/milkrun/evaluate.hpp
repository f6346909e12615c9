#pragma once

#include <optional>
#include <string>
#include <vector>

#include "milkrun/instance.hpp"
#include "milkrun/plan.hpp"
#include "milkrun/purchasing.hpp"

namespace milkrun {

/// Expected costs per cycle.
struct Cost {
  double transport = 0;
  double holding = 0;
  double emergency = 0;
  double purchasing = 0;

  /// What the routes alone cost.
  [[nodiscard]] double tactical() const { return transport + holding + emergency; }
  [[nodiscard]] double total() const { return tactical() + purchasing; }
};

/// One run of a route.
struct Delivery {
  int period = 0;
  int periods_since_last = 0;  ///< m
  int periods_until_next = 0;  ///< n
  int trips = 1;               ///< More than 1 only for a customer too large for one load.
  double load_mean = 0;
  double load_sd = 0;
  double overflow_probability = 0;      ///< That the load exceeds what the trips can carry.
  double expected_overflow = 0;         ///< The quantity left to emergency shipments.
  std::vector<double> levels = {};      ///< Order-up-to level of each stop, in driving order.
  std::vector<double> quantities = {};  ///< Mean quantity for each stop.
};

struct RouteEvaluation {
  double distance = 0;                  ///< Of one trip. Legs without a road are left out.
  std::optional<double> duration = {};  ///< Minutes of one trip, where driving times are known.
  Cost cost = {};                       ///< Without purchasing.
  std::vector<Delivery> deliveries = {};
};

/// A customer's net stock in one period. Negative stock is back-ordered demand.
struct TankPeriod {
  double start_mean = 0;  ///< After any delivery.
  double end_mean = 0;
  double end_low = 0;   ///< 5th percentile.
  double end_high = 0;  ///< 95th percentile.
};

struct CustomerEvaluation {
  std::optional<int> route = {};  ///< Absent if the plan leaves the customer out.
  double service_level = 0;       ///< Share of the gaps between deliveries that end without a stock-out.
  double fill_rate = 0;           ///< Share of demand met straight from the tank.
  std::vector<TankPeriod> stock = {};
};

struct PeriodEvaluation {
  double load_mean = 0;
  double load_sd = 0;
  std::vector<int> trips = {};  ///< By vehicle type.
};

enum class Constraint {
  coverage,  ///< Each customer is on exactly one route.
  tank,
  vehicle_capacity,
  vehicle_type,
  closed_period,
  missing_road,
  max_distance,
  max_duration,
  max_trips,
  time_window,
};

struct Violation {
  Constraint constraint = Constraint::coverage;
  std::string message = {};  ///< A whole sentence, with the figures.
  std::optional<int> route = {};
  std::optional<int> customer = {};
  std::optional<int> period = {};
};

/// One month of a case with seasons. Sums are per cycle.
struct MonthEvaluation {
  Cost cost = {};
  double supply = 0;
  double delivered = 0;
  double bought = 0;
  double sold = 0;
  double stock_change = 0;  ///< At the plant. Its worth is no part of `cost`.
  double stock_mean = 0;
  double shortage_probability = 0;
  std::vector<RouteEvaluation> routes = {};  ///< With the month's levels and loads, if demand has seasons.
};

/// A plan with everything that follows from it. With seasons, its figures are the year's means.
struct Evaluation {
  Plan plan = {};
  Cost cost = {};
  double delivered = 0;                      ///< Mean quantity per cycle.
  std::vector<RouteEvaluation> routes = {};  ///< Parallel to `plan.routes`.
  std::vector<CustomerEvaluation> customers = {};
  std::vector<PeriodEvaluation> periods = {};
  Purchasing purchasing = {};
  std::vector<Violation> violations = {};
  std::vector<MonthEvaluation> months = {};  ///< From January; empty without seasons.

  [[nodiscard]] bool feasible() const { return violations.empty(); }
  /// Empty if nothing is delivered.
  [[nodiscard]] std::optional<double> cost_per_unit() const {
    return delivered > 0 ? std::optional(cost.total() / delivered) : std::nullopt;
  }
  /// Trips per cycle, and in the period that has most, over all vehicle types.
  [[nodiscard]] int trips() const;
  [[nodiscard]] int busiest_period_trips() const;
};

/// Prices a plan as it stands. A broken constraint is reported in `violations`; an InputError is thrown
/// for a plan that makes no sense, such as one with an empty route or an index out of range.
Evaluation evaluate(const Instance& instance, const Plan& plan);

}  // namespace milkrun
