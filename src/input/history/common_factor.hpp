#pragma once

#include <optional>
#include <string>
#include <vector>

#include "input/history/fit.hpp"

namespace milkrun::input {

/// How several series move together, around the models that were fitted to each.
struct CommonFactor {
  DemandCorrelation correlation = {};  ///< `between_customers` is the mean over all pairs.
  std::vector<double> loadings = {};   ///< By series.
  int shared_days = 0;                 ///< On which at least two have a value.

  /// A warning, if the series are correlated beyond chance and by enough to matter.
  [[nodiscard]] std::optional<std::string> warning() const;
};

/// The loadings give the series' total the variance that it had. The work is linear in the series and the
/// days.
CommonFactor fit_common_factor(const std::vector<const Fit*>& fits);

}  // namespace milkrun::input
