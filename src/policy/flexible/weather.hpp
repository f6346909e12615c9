#pragma once

#include <memory>
#include <span>
#include <vector>

#include "milkrun/instance.hpp"
#include "simulation/policy.hpp"

namespace milkrun::policy {

/// With today, four weeks: long beside a passing storm, and short beside a season.
inline constexpr int remembered_supplies = 27;

/// A Markov chain of *outlooks*: all that a morning knows about the supply of later periods.
class Weather {
 public:
  /// What the next period may bring: a kind of supply, and a new outlook.
  struct Outcome {
    int kind = 0;
    int outlook = 0;
    std::vector<double> chances = {};  ///< By the present outlook.
  };
  struct Weight {
    int outlook = 0;
    double share = 0;
  };

  virtual ~Weather() = default;

  /// What is worth remembering of a period's supply.
  [[nodiscard]] virtual double score(int /*period*/, double /*supply*/) const { return 0; }
  /// A morning's outlook, as a blend of the chain's own. `scores` are those of the periods before, in any
  /// order, and NaN where unknown.
  virtual void blend(const simulation::Morning& morning, std::span<const double> scores,
                     std::vector<Weight>& weights) const = 0;

  int outlooks = 1;
  std::vector<PerPeriod<Distribution>> kinds;
  std::vector<Outcome> outcomes;
};

/// The outlook is the regime.
std::unique_ptr<Weather> weather_of_regimes(const Instance& instance);
/// The outlook is learned from the supply's record, which must not be empty. `without_seasons` says that
/// those have been taken out of it.
std::unique_ptr<Weather> weather_of_record(const Instance& instance, bool without_seasons = false);

}  // namespace milkrun::policy
