#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "milkrun/evaluate.hpp"
#include "milkrun/instance.hpp"
#include "milkrun/today.hpp"
#include "model/seasons.hpp"
#include "simulation/trip.hpp"

// All that passes between the world and a policy. A policy sees nothing else, so it cannot see the future.
namespace milkrun::simulation {

/// In place of a forecast or a day's use that nobody knows.
inline constexpr double unknown = std::numeric_limits<double>::quiet_NaN();

/// In steps of the purchasing grid. A plant that lacks less than this is not short.
inline constexpr double stock_rounding = 1e-6;

/// Written without a branch, which the data would make unpredictable.
inline double positive(double value) { return (value + std::abs(value)) / 2; }

/// How one day departs from the instance.
struct Exceptions {
  std::vector<std::pair<int, int>> trips_out = {};  ///< A vehicle type, and how many fewer it can make.
  std::vector<int> shut = {};
  std::vector<LedgerStop> required = {};
};

/// What the dispatcher knows before the vehicles leave.
struct Morning {
  int period = 0;
  int regime = 0;
  double supply = 0;
  double stock = 0;                        ///< At the plant, before the supply.
  std::span<const double> tanks = {};      ///< By customer; negative for back-orders.
  std::span<const double> forecasts = {};  ///< Of tomorrow's supply, then of the days after.
  Season season = {};
  const Exceptions* exceptions = nullptr;
};

struct Orders {
  std::vector<Run> runs = {};
  std::optional<double> trade_to = {};    ///< The stock that the plant buys or sells to, if it trades.
  std::optional<double> unit_value = {};  ///< Of one more unit at the plant, if the policy prices it.
  std::vector<PlannedDay> outlook = {};   ///< If it plans ahead.
  std::vector<Risk> at_risk = {};

  /// Of all runs. Everyone adds it up in this order, so that all agree on the plant's position to the last
  /// digit.
  [[nodiscard]] double load() const {
    double total = 0;
    for (const Run& run : runs) total += run.load();
    return total;
  }
};

/// What a day's orders come to at the plant.
struct PlantDay {
  double position = 0;
  bool shortage = false;
  double bought = 0;
  double sold = 0;
  double closing_stock = 0;
};

/// A plant that lacks less than `rounding` is not short.
inline PlantDay settle_plant(double position, std::optional<double> trade_to, double rounding) {
  const double target = trade_to.value_or(position);
  return {position, position < -rounding, std::max(target - position, 0.0), std::max(position - target, 0.0),
          std::max(target, 0.0)};
}

/// Each period's runs as the plan has them, with its levels and nothing to deliver yet.
std::vector<Orders> planned_orders(const Instance& instance, const Plan& plan,
                                   const std::vector<RouteEvaluation>& routes);

/// Turns what is known each morning into the day's orders. One object follows one run of days.
class Policy {
 public:
  virtual ~Policy() = default;

  /// The same policy for another run, with no memory of past days. It shares what was costly to prepare.
  [[nodiscard]] virtual std::unique_ptr<Policy> fresh() const = 0;
  /// The next days count for nothing, so a slow policy may cut corners on them.
  virtual void warm_up(std::int64_t /*days*/) {}
  /// The orders hold until the next call.
  virtual const Orders& decide(const Morning& morning) = 0;
  /// The supply and each customer's use in the period that has just ended. Any may be `unknown`.
  virtual void observe(int /*period*/, int /*month*/, double /*supply*/, std::span<const double> /*used*/) {}
  /// Whether transport costs the same in every cycle.
  [[nodiscard]] virtual bool drives_every_tour() const { return false; }
  /// Anything that the user should know about how it will act.
  [[nodiscard]] virtual std::vector<std::string> remarks() const { return {}; }
};

}  // namespace milkrun::simulation
