#pragma once

#include <chrono>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "milkrun/evaluate.hpp"
#include "milkrun/instance.hpp"
#include "milkrun/ledger.hpp"
#include "milkrun/policy.hpp"

namespace milkrun {

/// What the dispatcher knows before the vehicles leave.
struct Readings {
  static constexpr int every_trip = std::numeric_limits<int>::max();

  int period = 0;
  /// Stock by customer id; negative for back-orders. Every stop of the period's routes needs one, and under
  /// the other policies every customer does.
  std::map<std::string, double> tanks = {};
  double stock = 0;                ///< At the plant, before the period's supply.
  double supply = 0;               ///< The period's output.
  std::optional<int> regime = {};  ///< Inferred from `supply` if absent.
  /// By customer id, what it used on each of the last days, ending with yesterday. A day may be unknown.
  std::map<std::string, std::vector<std::optional<double>>> recent_use = {};
  std::vector<std::optional<double>> recent_supply = {};  ///< Likewise, the plant's output.
  std::vector<double> forecasts = {};                     ///< Of tomorrow's supply, then of the days after.
  std::optional<std::chrono::sys_days> date = {};         ///< Needed if the instance has seasons.
  // Today's exceptions, which only the daily policy can heed.
  std::map<std::string, int> trips_out = {};  ///< By vehicle id, how many fewer it can make; or `every_trip`.
  std::vector<std::string> shut = {};         ///< The customers that take no delivery.
  std::map<std::string, double> required = {};  ///< By customer id, just what it must get.
};

struct StopOrder {
  int customer = 0;
  double reading = 0;
  double level = 0;         ///< What the tank is filled to.
  double quantity = 0;      ///< All that the customer gets,
  double emergency = 0;     ///< and the part of it that does not fit on the vehicle.
  std::string reason = {};  ///< Why, in a few words. Empty under the fixed policy.
};

/// A planned stop that is left out.
struct SkippedStop {
  int route = 0;
  int customer = 0;
  double reading = 0;
  std::string reason = {};
};

struct RouteOrders {
  int route = 0;  ///< Of the plan or, under the daily policy, its place among the day's trips.
  int trips = 1;
  double load = 0;                    ///< The sum of the stops' quantities,
  double emergency = 0;               ///< and of their emergency parts.
  std::vector<StopOrder> stops = {};  ///< In driving order.
  int vehicle = 0;
};

/// A later day, as it is planned now. Each morning's readings will change it.
struct PlannedDay {
  int period = 0;
  std::vector<LedgerTrip> trips = {};
};

/// A customer that the vehicles cannot keep safe.
struct Risk {
  int customer = 0;
  /// In how many days it is expected to run dry, with 0 for today. Absent if it is only left below its safe
  /// level.
  std::optional<int> dry_in = {};
  double lacking = 0;              ///< By how much, on that day or else on `low_in`.
  std::optional<int> low_in = {};  ///< In how many days it is first left below its safe level.
  double deepest = 0;              ///< Its largest back-order on any of the days.
};

/// What to do in one period.
struct Instructions {
  int period = 0;
  int regime = 0;
  std::vector<RouteOrders> routes = {};  ///< Those that run.
  double load = 0;                       ///< Of all routes, emergency shipments included.
  double position = 0;                   ///< The plant's stock plus supply, less `load`.
  bool shortage = false;                 ///< Whether that is negative.
  double buy = 0;
  double sell = 0;
  double closing_stock = 0;
  std::vector<std::string> warnings = {};
  DeliveryPolicy policy = DeliveryPolicy::fixed;
  std::vector<SkippedStop> skipped = {};  ///< A route whose stops are all here does not run.
  std::optional<double> unit_value = {};  ///< What the policy reckons one more unit at the plant is worth.
  int cycle = 0;                          ///< Of the year, if the instance has seasons.
  // Under the daily policy.
  std::vector<PlannedDay> outlook = {};  ///< From tomorrow on.
  std::vector<Risk> at_risk = {};        ///< The most urgent first.
};

/// The deliveries and the trade that a plan calls for, decided exactly as in `simulate`.
/// Throws an InputError that lists every reading that is missing or makes no sense.
Instructions today(const Instance& instance, const Evaluation& evaluation, const Readings& readings,
                   DeliveryPolicy policy = DeliveryPolicy::fixed);

/// The period in which a date falls. Unless the cycle is one day or one week, that takes `cycle_start`:
/// any date on which the first period fell.
int period_on(const Instance& instance, std::chrono::sys_days date,
              std::optional<std::chrono::sys_days> cycle_start = {});

}  // namespace milkrun
