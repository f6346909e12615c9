#include "study/backtest.hpp"

#include <algorithm>
#include <numeric>

#include "model/calendar.hpp"
#include "model/policy_traits.hpp"
#include "model/prices.hpp"
#include "model/seasons.hpp"
#include "policy/run_length.hpp"

namespace milkrun {
namespace {

using Days = std::vector<std::chrono::sys_days>;

/// The sums of a history and of its model over the same days.
struct Sums {
  double recorded = 0;
  double expected = 0;

  [[nodiscard]] std::optional<double> ratio() const {
    return expected > 0 ? std::optional(recorded / expected) : std::nullopt;
  }
};

class Expectation {
 public:
  Expectation(const InstanceData& data, std::chrono::sys_days first_day)
      : data_(data),
        first_day_(first_day),
        first_period_(follows_weekdays(data) ? first_period_on(data, weekday_of(first_day)) : 0) {}

  [[nodiscard]] Sums of_supply(const History& history, const Days& days) const {
    std::vector<double> means(data_.periods);
    for (int period = 0; period < data_.periods; ++period) means[period] = data_.producer.supply.mean(period);
    return sums(history, days, data_.producer.supply.seasons, [&](int period) { return means[period]; });
  }

  [[nodiscard]] Sums of_demand(const std::string& id, const History& history, const Days& days) const {
    const Customer& customer = *std::ranges::find(data_.customers, id, &Customer::id);
    return sums(history, days, customer.seasons, [&](int period) { return customer.demand[period].mean; });
  }

 private:
  template <class Mean>
  [[nodiscard]] Sums sums(const History& history, const Days& days, const std::vector<double>& seasons,
                          Mean mean) const {
    const MonthFactors factors = month_factors(seasons);
    Sums sum;
    for (const std::chrono::sys_days day : days) {
      const auto known = history.find(day);
      if (known == history.end()) continue;
      sum.recorded += known->second;
      sum.expected += factors.at(month_of(day)) *
                      mean(static_cast<int>((first_period_ + (day - first_day_).count()) % data_.periods));
    }
    return sum;
  }

  const InstanceData& data_;
  std::chrono::sys_days first_day_;
  int first_period_;
};

double season_of(const Market& market, const Evaluation& evaluation, const Days& days) {
  if (evaluation.months.empty()) return 0;
  MonthFactors settled{};
  for (int month = 0; month < months_a_year; ++month) {
    settled.at(month) =
        evaluation.months[month].cost.total() - middle_price(market) * evaluation.months[month].stock_change;
  }
  double sum = 0;
  for (const std::chrono::sys_days day : days) sum += settled.at(month_of(day));
  return sum / static_cast<double>(days.size()) - mean_over_months(settled);
}

void divide(History& history, std::optional<double> ratio) {
  for (auto& [day, value] : history) value /= ratio > 0 ? ratio.value_or(1) : 1;
}

}  // namespace

BacktestRun backtest_run(std::string model, const Instance& instance, const Evaluation& evaluation,
                         SimulateOptions later) {
  BacktestRun run{std::move(model), later.policy, figures_of(evaluation),
                  replay_years(instance, evaluation, later)};
  if (traits_of(later.policy).adapts) {
    run.predicted = figures_of(simulate(instance, evaluation,
                                        {.cycles = default_cycles(instance, later.policy),
                                         .seed = later.seed,
                                         .threads = later.threads,
                                         .monitor = later.monitor,
                                         .policy = later.policy}));
  }
  const Days& all_days = run.replayed.whole.days;
  const Expectation expected(instance.data(), all_days.front());
  const auto circumstances = [&](const Days& days) {
    Sums demand;
    for (const auto& [id, history] : later.demand_history) {
      const Sums own = expected.of_demand(id, history, days);
      demand = {demand.recorded + own.recorded, demand.expected + own.expected};
    }
    return Circumstances{season_of(instance->market, evaluation, days),
                         expected.of_supply(later.supply_history, days).ratio(), demand.ratio()};
  };
  run.whole = circumstances(all_days);
  for (const Stretch& year : run.replayed.years) run.years.push_back(circumstances(year.days));

  divide(later.supply_history, run.whole.supply_ratio);
  for (History& forecasts : later.supply_forecasts) divide(forecasts, run.whole.supply_ratio);
  for (auto& [id, history] : later.demand_history)
    divide(history, expected.of_demand(id, history, all_days).ratio());
  const YearByYear rescaled = replay_years(instance, evaluation, later);
  run.miss_from_mean = run.replayed.whole.figures.cost.total() - rescaled.whole.figures.cost.total();
  run.replayed.interrupted = run.replayed.interrupted || rescaled.interrupted;
  return run;
}

}  // namespace milkrun
