#pragma once

#include <optional>
#include <string>
#include <vector>

#include "milkrun/simulate.hpp"

// A plan's results year by year. A year runs from the first day's date to the day before it.
namespace milkrun {

/// What a prediction and a replay are compared by.
struct RunFigures {
  Cost cost = {};         ///< Per cycle. Purchasing includes the settlement
  double settlement = 0;  ///< of the change in stock.
  double service_level = 0;
  double worst_service_level = 0;
  double overflow_share = 0;
};

RunFigures figures_of(const Simulation& simulation);
/// As the model predicts them for fixed levels.
RunFigures figures_of(const Evaluation& evaluation);

/// Consecutive days of a replay, but for any gaps.
struct Stretch {
  std::vector<std::chrono::sys_days> days;
  RunFigures figures;

  [[nodiscard]] bool is_whole_year() const;
  /// "2021", "2021/22", or the dates of less than a year.
  [[nodiscard]] std::string name() const;
};

struct YearByYear {
  Stretch whole;
  /// Each hands its stock to the next at the mean of the buying and the selling price.
  std::vector<Stretch> years;
  std::vector<std::string> warnings;
  bool interrupted;
};

/// Replays the histories of the options.
YearByYear replay_years(const Instance& instance, const Evaluation& evaluation,
                        const SimulateOptions& options);

/// Costs per cycle. One year in ten is cheaper than a good one, and one in ten dearer than a bad one.
struct YearSpread {
  int years = 0;
  double good = 0;
  double middling = 0;
  double bad = 0;
};

/// What single years cost with fixed levels.
struct YearRange {
  YearSpread drawn = {};
  std::vector<std::pair<std::string, double>> recorded = {};  ///< The name and the cost of each whole year.
  int history_days = 0;                                       ///< That the model was fitted from.
  /// Half the width of a rough 95% interval for the mean cost, since other years would have given another
  /// fit.
  std::optional<double> mean_margin = {};

  /// Of the recorded years, if they are enough for one.
  [[nodiscard]] std::optional<YearSpread> recorded_spread() const;
};

/// `fitted` holds the histories that the instance was fitted from, if any.
YearRange year_range(const Instance& instance, const Evaluation& evaluation, SimulateOptions fitted = {});

}  // namespace milkrun
