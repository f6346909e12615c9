#pragma once

#include <span>
#include <vector>

#include "policy/flexible/market_view.hpp"
#include "policy/flexible/run_state.hpp"

namespace milkrun::policy {

/// Chooses each run's load, for the least sum of the trips, the routes' running costs and the market's side.
/// The routes meet only in the total load, so this is a knapsack: a sweep over the price of a unit gives
/// a start, and changes to one run at a time improve it.
class LoadChooser {
 public:
  void choose(std::span<RunState> runs, int period, MarketView& market);

 private:
  struct Choice {
    double load = 0;
    double cost = 0;
  };
  /// An edge of a run's lower convex hull.
  struct Raise {
    double slope = 0;
    int run = 0;
    Choice to = {};
  };

  [[nodiscard]] Choice priced(const RunState& run, double load) const;
  void list_choices(const RunState& run, std::vector<Choice>& choices) const;
  void sweep_prices(MarketView& market);
  bool improve(int run, MarketView& market);

  std::span<RunState> runs_;
  int period_ = 0;
  std::vector<std::vector<Choice>> choices_;  ///< By run, ascending.
  std::vector<Choice> chosen_;
  double total_ = 0;  ///< Of the chosen loads.
  std::vector<Raise> raises_;
  std::vector<Choice> hull_;
};

}  // namespace milkrun::policy
