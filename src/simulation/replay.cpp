#include "simulation/replay.hpp"

#include <algorithm>

#include "simulation/record.hpp"
#include "simulation/regime_filter.hpp"
#include "simulation/system.hpp"
#include "support/deadline.hpp"

namespace milkrun::simulation {
namespace {

using std::chrono::sys_days;

// Batches must be long beside a spell of weather to be nearly independent.
constexpr int shortest_batch_days = 42;
constexpr int most_batches = 20;

/// Overwrites a random day with whatever the histories know of it.
void recall(const Record& record, sys_days date, RegimeFilter& filter, Dice& dice, Day& day) {
  for (const auto& [customer, history] : record.demands) {
    if (const auto known = history->find(date); known != history->end()) day.demands[customer] = known->second;
  }
  if (record.supply == nullptr) return;
  if (const auto known = record.supply->find(date); known != record.supply->end()) {
    day.supply = known->second;
    day.regime = filter.observe(day.period, day.supply);
    dice.set_regime(day.regime);
  } else {
    filter.skip();
  }
}

}  // namespace

Simulation replay(const Instance& instance, const Evaluation& evaluation, const SimulateOptions& options) {
  const Record record(instance, options);
  const Timetable timetable(instance, evaluation);
  const Samplers samplers(instance);
  const Deadline deadline({}, options.monitor);
  const int periods = instance->periods;
  const std::int64_t total = std::ssize(record.days);
  Dice dice(instance, samplers, options.seed, 0);
  RegimeFilter filter(instance);
  System system(instance, timetable, evaluation.purchasing, options.idealised);
  const int period_before = (record.first_period + periods - 1) % periods;
  system.prepare(record.first_period, evaluation.purchasing.periods[period_before].stock_mean, dice);

  const std::int64_t batch_count = std::clamp<std::int64_t>(total / std::max(shortest_batch_days, 2 * periods), 1, most_batches);
  std::vector<Tally> batches(batch_count, Tally(instance.customer_count()));
  Tally ignored(instance.customer_count());
  Day day{.demands = std::vector<double>(instance->customers.size())};
  std::int64_t counted = 0;
  for (sys_days date = record.days.front(); counted < total; date += std::chrono::days(1)) {
    if (counted >= periods && deadline.interrupted()) break;
    day.period = record.period_of(date);
    day.draw(dice);
    recall(record, date, filter, dice, day);
    if (date != record.days[counted]) {
      system.run_day(day, ignored);
      continue;
    }
    // Every period weighs the same in a cycle, however often the history holds it.
    const double weight = static_cast<double>(total) / periods / record.days_by_period[day.period];
    const std::int64_t batch = std::min(counted / periods * batch_count / (total / periods), batch_count - 1);
    system.run_day(day, batches[batch], weight);
    ++counted;
  }

  Simulation simulation = summarise(instance, timetable.transport_per_cycle, std::move(batches));
  const sys_days last = record.days[counted - 1];
  simulation.cycles = static_cast<double>(counted) / periods;
  simulation.interrupted = counted < total;
  simulation.replay = {record.days.front(), last, counted, (last - record.days.front()).count() + 1 - counted};
  simulation.warnings.insert(simulation.warnings.begin(), record.warnings.begin(), record.warnings.end());
  return simulation;
}

}  // namespace milkrun::simulation
