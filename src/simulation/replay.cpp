#include <algorithm>

#include "model/calendar.hpp"
#include "model/policy_traits.hpp"
#include "simulation/regime_filter.hpp"
#include "simulation/runs.hpp"
#include "support/deadline.hpp"

namespace milkrun::simulation {
namespace {

using std::chrono::sys_days;

// Whatever is still drawn is averaged over several passes, so that the result hardly depends on the seed.
constexpr int most_passes = 32;
constexpr double most_draws = 5e6;

double recorded(const History& history, sys_days date, double otherwise) {
  const auto known = history.find(date);
  return known == history.end() ? otherwise : known->second;
}

/// Overwrites a random day with whatever the histories know of it.
void recall(const Samplers& samplers, const Record& record, sys_days date, RegimeFilter& filter, Dice& dice,
            Day& day) {
  day.date = date;
  for (const auto& [customer, history] : record.demands) {
    day.demands[customer] = recorded(*history, date, day.demands[customer]);
  }
  if (record.supply == nullptr) return;
  for (std::size_t lead = 0; lead < day.forecasts.size(); ++lead) {
    day.forecasts[lead] =
        lead < record.forecasts.size() ? recorded(record.forecasts[lead], date, unknown) : unknown;
  }
  if (const auto known = record.supply->find(date); known != record.supply->end()) {
    day.supply = known->second;
    day.regime = filter.observe(day.period, samplers.usual_output(day.supply, day.season.month));
    dice.set_regime(day.regime);
  } else {
    filter.skip();
  }
}

/// Runs once through the record. With `even_periods`, every period weighs the same in a cycle, however often
/// the history holds it.
void run_pass(const Record& record, World& world, DayQueue& days, bool even_periods, Batches cut,
              std::vector<Tally>& batches) {
  const std::int64_t total = std::ssize(record.days);
  const std::int64_t periods = std::ssize(record.days_by_period);
  Tally ignored(static_cast<int>(batches.front().customers.size()));
  std::int64_t counted = 0;
  for (sys_days date = record.days.front(); counted < total; date += std::chrono::days(1)) {
    if (date != record.days[counted]) {
      world.run_day(days, ignored, 0);
      continue;
    }
    const double weight = static_cast<double>(total) /
                          static_cast<double>(periods * record.days_by_period[record.period_of(date)]);
    const std::int64_t batch = cut == Batches::years
                                   ? years_between(record.days.front(), date)
                                   : counted / periods * std::ssize(batches) / (total / periods);
    world.run_day(days, batches[std::min(batch, std::ssize(batches) - 1)], even_periods ? weight : 1);
    ++counted;
  }
}

}  // namespace

Books replay(const Setting& setting, const Record& record, const Policy& policy,
             const SimulateOptions& options, std::int64_t ledger_days, Batches cut) {
  const Instance& instance = setting.instance;
  const RegimeFilter first_filter(instance);
  const Deadline deadline({}, options.monitor);
  const int periods = instance->periods;
  const std::int64_t days = std::ssize(record.days);
  const Season opening = setting.year.season_on(record.days.front(), record.first_period);
  const double opening_stock = setting.plant_before(record.first_period, opening).stock_mean;

  std::vector<Tally> batches(cut == Batches::years
                                 ? years_between(record.days.front(), record.days.back()) + 1
                                 : batch_count(days, periods),
                             Tally(instance.customer_count()));
  const double draws = static_cast<double>(record.span()) * (instance.customer_count() + 1);
  const int passes = options.trace || traits_of(options.policy).pace == Pace::slow
                         ? 1
                         : static_cast<int>(std::clamp<double>(most_draws / draws, 1, most_passes));
  Ledger ledger;
  int pass = 0;
  for (; pass < passes && (pass == 0 || !deadline.interrupted()); ++pass) {
    Dice dice(instance, setting.samplers, options.seed, pass);
    World world(setting, record.first_period, opening, opening_stock, dice);
    DayQueue queue(instance, [&, filter = first_filter, date = record.days.front()](Day& day) mutable {
      const int period = record.period_of(date);
      dice.draw(period, setting.year.season_on(date, period), day);
      recall(setting.samplers, record, date, filter, dice, day);
      date += std::chrono::days(1);
    });
    world.follow(policy);
    if (pass == 0) world.record(ledger, options.trace ? record.span() : ledger_days);
    run_pass(record, world, queue, !options.trace, cut, batches);
  }

  const bool as_planned = policy.drives_every_tour() && !options.trace;
  Books books = summarise(instance, std::move(batches),
                          as_planned ? std::optional(setting.planned_transport) : std::nullopt);
  Simulation& simulation = books.simulation;
  simulation.cycles = static_cast<double>(days) / periods;
  simulation.interrupted = pass < passes;
  simulation.replay = {record.days.front(), record.days.back(), days, record.span() - days};
  simulation.warnings.insert(simulation.warnings.begin(), record.warnings.begin(), record.warnings.end());
  if (!ledger.days.empty()) simulation.ledger = std::move(ledger);
  return books;
}

}  // namespace milkrun::simulation
