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
// Whatever is still drawn is averaged over several passes, so that the result hardly depends on the seed.
constexpr int most_passes = 32;
constexpr double most_draws = 5e6;

/// Overwrites a random day with whatever the histories know of it.
void recall(const Record& record, sys_days date, RegimeFilter& filter, Dice& dice, Day& day) {
  for (const auto& [customer, history] : record.demands) {
    if (const auto known = history->find(date); known != history->end())
      day.demands[customer] = known->second;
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

/// Runs once through the record, with one stream of draws for all that it lacks.
void run_pass(const Record& record, System& system, RegimeFilter filter, Dice& dice,
              std::vector<Tally>& batches) {
  const std::int64_t total = std::ssize(record.days);
  const std::int64_t periods = std::ssize(record.days_by_period);
  const std::size_t customers = batches.front().customers.size();
  Tally ignored(static_cast<int>(customers));
  Day day{.demands = std::vector<double>(customers)};
  std::int64_t counted = 0;
  for (sys_days date = record.days.front(); counted < total; date += std::chrono::days(1)) {
    day.period = record.period_of(date);
    day.draw(dice);
    recall(record, date, filter, dice, day);
    if (date != record.days[counted]) {
      system.run_day(day, ignored);
      continue;
    }
    // Every period weighs the same in a cycle, however often the history holds it.
    const double weight =
        static_cast<double>(total) / static_cast<double>(periods * record.days_by_period[day.period]);
    const std::int64_t batch = counted / periods * std::ssize(batches) / (total / periods);
    system.run_day(day, batches[std::min(batch, std::ssize(batches) - 1)], weight);
    ++counted;
  }
}

}  // namespace

Simulation replay(const Instance& instance, const Evaluation& evaluation, const SimulateOptions& options) {
  const Record record(instance, options);
  const Timetable timetable(instance, evaluation);
  const Samplers samplers(instance);
  const RegimeFilter filter(instance);
  const Deadline deadline({}, options.monitor);
  const int periods = instance->periods;
  const std::int64_t days = std::ssize(record.days);
  const std::int64_t span = (record.days.back() - record.days.front()).count() + 1;
  const double opening_stock =
      evaluation.purchasing.periods[(record.first_period + periods - 1) % periods].stock_mean;

  const auto batch_count =
      std::clamp<std::int64_t>(days / std::max(shortest_batch_days, 2 * periods), 1, most_batches);
  std::vector<Tally> batches(batch_count, Tally(instance.customer_count()));
  const double draws = static_cast<double>(span) * (instance.customer_count() + 1);
  const auto passes = static_cast<int>(std::clamp<double>(most_draws / draws, 1, most_passes));
  int pass = 0;
  for (; pass < passes && (pass == 0 || !deadline.interrupted()); ++pass) {
    Dice dice(instance, samplers, options.seed, pass);
    System system(instance, timetable, evaluation.purchasing, options.idealised);
    system.prepare(record.first_period, opening_stock, dice);
    run_pass(record, system, filter, dice, batches);
  }

  Simulation simulation = summarise(instance, timetable.transport_per_cycle, std::move(batches));
  simulation.cycles = static_cast<double>(days) / periods;
  simulation.interrupted = pass < passes;
  simulation.replay = {record.days.front(), record.days.back(), days, span - days};
  simulation.warnings.insert(simulation.warnings.begin(), record.warnings.begin(), record.warnings.end());
  return simulation;
}

}  // namespace milkrun::simulation
