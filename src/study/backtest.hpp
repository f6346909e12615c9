#pragma once

#include <string>
#include <vector>

#include "policy/years.hpp"

namespace milkrun {

/// How a stretch of days differs from the year that a model expects.
struct Circumstances {
  double season =
      0;  ///< What its months cost per cycle, above the whole year. 0 for a model without seasons.
  std::optional<double> supply_ratio = {};  ///< Its recorded mean, over the model's for those days.
  std::optional<double> demand_ratio = {};
};

/// One model and one policy: what was predicted, and what came of it on later days.
struct BacktestRun {
  std::string model;
  DeliveryPolicy policy;
  RunFigures predicted;  ///< By the formulas for fixed levels, and otherwise by simulating the model.
  YearByYear replayed;
  Circumstances whole = {};
  std::vector<Circumstances> years = {};
  /// How much less the replay costs if each history is scaled to the model's mean.
  double miss_from_mean = 0;

  [[nodiscard]] double miss() const { return replayed.whole.figures.cost.total() - predicted.cost.total(); }
  /// What neither the months nor the mean explain.
  [[nodiscard]] double other_miss() const { return miss() - whole.season - miss_from_mean; }
};

struct Backtest {
  std::chrono::sys_days split;
  std::chrono::sys_days first_fitted_day;
  std::vector<BacktestRun> runs = {};
};

/// `later` holds the policy and the histories to replay. The instance must not have been fitted from those
/// days.
BacktestRun backtest_run(std::string model, const Instance& instance, const Evaluation& evaluation,
                         SimulateOptions later);

}  // namespace milkrun
