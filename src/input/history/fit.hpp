#pragma once

#include <array>
#include <optional>

#include "input/history/series.hpp"
#include "milkrun/instance.hpp"

namespace milkrun::input {

/// The model to fit. The default is the paper's: normal, and the same and independent on every day.
struct FitOptions {
  std::optional<Family> family = {};  ///< If absent: normal, but empirical within each of several regimes.
  int regimes = 1;
  bool by_weekday = false;
  bool seasons = false;              ///< Whether to fit an annual curve, and the rest of the model around it.
  std::vector<double> monthly = {};  ///< A curve that is given instead.
};

/// What a history looks like, whichever model is chosen.
struct Statistics {
  double mean = 0;
  double sd = 0;  ///< Of the sample, with n − 1.
  double skewness = 0;
  std::optional<double> correlation = {};  ///< Between consecutive days.
  double trend = 0;                        ///< The change from the first day to the last along a fitted line.
  std::array<std::optional<double>, 7> weekday_means = {};  ///< From Monday.
};

struct Fit {
  Series series;  ///< With the caveats of the model after its own.
  FitOptions options;
  Statistics statistics;
  /// For a demand too, which has one regime. With `by_weekday`, each output has seven values, from Monday.
  Supply model;
};

/// Regimes are bands of the day's quantity, over its month's factor, that hold equal numbers of days. Their
/// transitions are counted over consecutive days only. Throws an InputError if there are too few days.
Fit fit_series(Series series, const FitOptions& options);

/// Turns outputs by weekday into outputs by period.
Supply in_cycle(Supply model, const InstanceData& cycle);

}  // namespace milkrun::input
