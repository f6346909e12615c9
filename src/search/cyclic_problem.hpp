#pragma once

#include "routing/router.hpp"
#include "search/route_scheduler.hpp"

namespace milkrun {

using routing::Tours;

/// The routes of a repeating cycle, put as a problem for the router. Read-only, and shared by all threads.
class CyclicProblem {
 public:
  /// The table must outlive it.
  CyclicProblem(const StockTable& table, int threads);

  [[nodiscard]] const StockTable& table() const { return *table_; }
  [[nodiscard]] const routing::Network& network() const { return network_; }
  /// One that prices each route on its cheapest schedule.
  [[nodiscard]] routing::Router router(Precision precision, Random random) const;

  [[nodiscard]] RouteScheduler scheduler(Precision precision) const {
    return {*table_, network_, precision, windows_ && precision == Precision::quick ? &*windows_ : nullptr};
  }

 private:
  const StockTable* table_;
  routing::Network network_;
  std::optional<WindowTable> windows_;
  bool
      plain_;  ///< Whether every route runs once, costs only its trip, and is feasible if its mean load fits.
};

}  // namespace milkrun
