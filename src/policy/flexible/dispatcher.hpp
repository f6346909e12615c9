#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "policy/flexible/market_view.hpp"
#include "policy/flexible/recent_surplus.hpp"
#include "policy/flexible/recent_use.hpp"
#include "policy/flexible/stock_values.hpp"
#include "policy/flexible/tuning.hpp"
#include "policy/flexible/usual_month.hpp"
#include "simulation/world.hpp"

namespace milkrun::policy {

/// All that the flexible policy works out before the first day.
struct FlexibleTables {
  FlexibleTables(const simulation::Setting& given, int threads, const Deadline& deadline);

  /// The values for the nearest of `tuning::surplus_shares`. Most runs need only the first, so each of the
  /// others is worked out when it is first asked for, from any thread.
  [[nodiscard]] const StockValues& values(double surplus) const;

  const simulation::Setting& setting;
  UsualMonth usual;
  std::vector<Tank> tanks;
  std::vector<std::optional<RunningCosts>> routes;
  std::unique_ptr<Weather> weather;

 private:
  struct Priced {
    std::once_flag once;
    std::optional<StockValues> values;
  };

  Pool network_;
  mutable std::array<Priced, tuning::surplus_shares.size()> priced_;
};

/// Follows the network's use, supply and stock through one run, and trades by those tables.
struct StockWatch {
  explicit StockWatch(const FlexibleTables& tables);

  /// As a policy's.
  void observe(int period, int month, double supply, std::span<const double> used);
  /// The stock below which a tank has no excess.
  [[nodiscard]] double level(int customer, const simulation::Morning& morning) const;
  void open_market(const simulation::Morning& morning);
  /// Adds the trade to orders that have their runs.
  void trade(simulation::Orders& orders);

  RecentUse recent;
  MarketView market;

 private:
  const FlexibleTables& tables_;
  RecentSurplus surplus_;
};

/// Decides by those tables.
std::unique_ptr<simulation::Policy> storing_dispatcher(std::shared_ptr<const FlexibleTables> tables);

}  // namespace milkrun::policy
