#include "milkrun/simulate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "model/policy_traits.hpp"
#include "model/supply_record.hpp"
#include "policy/choice.hpp"
#include "simulation/checks.hpp"
#include "simulation/runs.hpp"
#include "support/text.hpp"

namespace milkrun {
namespace {

constexpr std::int64_t most_cycles = 1'000'000'000'000;
constexpr std::int64_t most_ledger_entries = 10'000'000;  // Customers times days: about 1 GB as JSON.
constexpr std::int64_t days_to_show = 84;                 // Long enough for several spells of weather.

/// A run that fills or drains a large store has not paid for what it used, or been paid for what it kept.
void warn_of_unsettled_store(const Instance& instance, double gained_per_cycle, Simulation& simulation) {
  const double worth = std::abs(gained_per_cycle * instance->market.buy_price[0]);
  if (worth <= 2 * simulation.purchasing.margin.value_or(0) ||
      worth <= 0.01 * std::abs(simulation.total.mean))
    return;
  simulation.warnings.push_back(fmt::format(
      "the plant's stock {} by {} per cycle over the run, and purchasing does not count that; the adjusted "
      "total does",
      gained_per_cycle > 0 ? "rose" : "fell", readable(std::abs(gained_per_cycle))));
}

/// The days that the options call for, on which any number of policies can run.
class Trial {
 public:
  Trial(const Instance& instance, const Evaluation& evaluation, const SimulateOptions& options)
      : setting_(instance, evaluation, options.idealised), options_(options) {
    if (!options.supply_history.empty() || !options.demand_history.empty()) {
      record_.emplace(instance, options);
    } else if (options.cycles < 1 || options.cycles > most_cycles) {
      throw InputError("", "cycles", fmt::format("is {}; use 1 to {}", options.cycles, most_cycles));
    }
    const std::int64_t days = record_ ? record_->span() : options.cycles * instance->periods;
    const std::int64_t most_days = most_ledger_entries / instance.customer_count();
    if (options.trace && days > most_days) {
      throw InputError("", "trace",
                       fmt::format("would hold {} periods, and the limit for this many customers is {}; {}",
                                   days, most_days, record_ ? "replay fewer days" : "run fewer cycles"));
    }
  }

  [[nodiscard]] simulation::Books run(DeliveryPolicy kind, std::int64_t ledger_days) const {
    const Deadline deadline({}, options_.monitor);
    const auto policy = policy::prepare(kind, setting_, options_.threads, deadline);
    const PolicyTraits& traits = traits_of(kind);
    const bool cut_short = traits.adapts && deadline.interrupted();
    simulation::Books books = record_ ? replay(setting_, *record_, *policy, options_, ledger_days)
                                      : run_random_days(setting_, *policy, options_, ledger_days);
    Simulation& result = books.simulation;
    result.idealised = options_.idealised;
    result.policy = kind;
    std::ranges::move(policy->remarks(), std::back_inserter(result.warnings));
    result.interrupted = result.interrupted || cut_short || (traits.plans_trips && deadline.interrupted());
    if (traits.adapts && lacks_forecasts()) {
      result.warnings.emplace_back(
          "the instance uses forecasts, but the supply history has none, so the policy went without; add the "
          "columns forecast_1, forecast_2 and so on");
    }
    return books;
  }

 private:
  [[nodiscard]] bool lacks_forecasts() const {
    return forecast_days(setting_.instance->producer.supply) > 0 && !options_.supply_history.empty() &&
           (options_.supply_forecasts.empty() || options_.supply_forecasts.front().empty());
  }

  simulation::Setting setting_;
  const SimulateOptions& options_;
  std::optional<simulation::Record> record_;
};

}  // namespace

Simulation simulate(const Instance& instance, const Evaluation& evaluation, const SimulateOptions& options) {
  simulation::require_same_instance(instance, evaluation);
  simulation::Books books = Trial(instance, evaluation, options).run(options.policy, 0);
  warn_of_unsettled_store(instance, books.plant_gained, books.simulation);
  return std::move(books.simulation);
}

PolicyComparison compare_policies(const Instance& instance, const Evaluation& evaluation,
                                  const std::vector<DeliveryPolicy>& policies,
                                  const SimulateOptions& options) {
  simulation::require_same_instance(instance, evaluation);
  if (policies.empty()) throw InputError("", "policies", "is empty; name at least one, such as flexible");
  SimulateOptions shared = options;
  shared.policy = slowest_of(policies);
  const Trial trial(instance, evaluation, shared);
  const simulation::Books baseline = trial.run(policies.front(), days_to_show);
  PolicyComparison comparison{{baseline.simulation}, {Estimate{}}};
  for (const DeliveryPolicy policy : std::span(policies).subspan(1)) {
    simulation::Books books = trial.run(policy, days_to_show);
    comparison.savings.push_back(saving_over(instance, baseline, books));
    comparison.runs.push_back(std::move(books.simulation));
  }
  for (const Simulation& run : comparison.runs) {
    for (const std::string& warning : run.warnings) {
      if (std::ranges::count(comparison.warnings, warning) == 0) comparison.warnings.push_back(warning);
    }
  }
  return comparison;
}

}  // namespace milkrun
