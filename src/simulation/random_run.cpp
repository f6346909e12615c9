#include <algorithm>
#include <atomic>

#include "model/policy_traits.hpp"
#include "model/prices.hpp"
#include "simulation/runs.hpp"
#include "support/deadline.hpp"
#include "support/parallel.hpp"

namespace milkrun::simulation {
namespace {

constexpr int most_streams = 32;  // Fixed, so that the number of threads cannot change a result.
constexpr std::int64_t draws_between_polls = 200'000;

/// Independent streams of random days, each of which is one batch. A trace is one stream, cut into batches.
class RandomRun {
 public:
  RandomRun(const Setting& setting, const Policy& policy, const SimulateOptions& options,
            std::int64_t ledger_days)
      : setting_(setting),
        instance_(setting.instance),
        policy_(policy),
        options_(options),
        deadline_({}, options.monitor),
        ledger_days_(options.trace ? options.cycles * instance_->periods : ledger_days),
        streams_(options.trace ? 1 : static_cast<int>(std::min<std::int64_t>(options.cycles, most_streams))),
        batches_(options.trace ? batch_count(ledger_days_, instance_->periods) : streams_, Tally(0)) {}

  Books run() {
    parallel_for(streams_, options_.threads, [&](int stream) { run_stream(stream); });
    Books books =
        summarise(instance_, std::move(batches_),
                  policy_.drives_every_tour() ? std::optional(setting_.planned_transport) : std::nullopt);
    books.simulation.interrupted = done_ < options_.cycles;
    if (ledger_days_ > 0) books.simulation.ledger = std::move(ledger_);
    return books;
  }

 private:
  [[nodiscard]] std::int64_t cycles_of(std::int64_t batch) const {
    return (options_.cycles + batch) / std::ssize(batches_);
  }

  void run_stream(int index) {
    RandomStream stream(setting_, options_.seed, index);
    stream.world.follow(policy_);
    Tally warm_up(instance_.customer_count());
    const std::int64_t cycles = (options_.cycles + index) / streams_;
    const int year = setting_.year.cycles();
    const std::int64_t uncounted = (std::clamp<std::int64_t>(cycles / 20, 50, 500) + year - 1) / year * year;
    stream.world.warm_up(uncounted * instance_->periods);
    stream.run_cycles(uncounted, warm_up);

    // A ledger must hold all that its decisions rest on, so the policy forgets the warm-up.
    if (options_.trace) stream.world.follow(policy_);
    if (index == 0) stream.world.record(ledger_, ledger_days_);
    for (int batch = index; batch < std::ssize(batches_); batch += streams_) {
      batches_[batch] = run_batch(cycles_of(batch), stream);
    }
  }

  Tally run_batch(std::int64_t left, RandomStream& stream) {
    Tally tally(instance_.customer_count());
    const std::int64_t stretch =
        traits_of(options_.policy).pace == Pace::slow
            ? 1
            : 1 + draws_between_polls / instance_->periods / (instance_.customer_count() + 1);
    // Even an interrupted run has something to report.
    while (left > 0 && (done_ == 0 || !deadline_.interrupted())) {
      const std::int64_t cycles = std::min(left, stretch);
      stream.run_cycles(cycles, tally);
      left -= cycles;
      const auto done = static_cast<double>(done_ += cycles);
      deadline_.report({"simulating", done / static_cast<double>(options_.cycles)});
    }
    return tally;
  }

  const Setting& setting_;
  const Instance& instance_;
  const Policy& policy_;
  const SimulateOptions& options_;
  Deadline deadline_;
  std::int64_t ledger_days_;
  int streams_;
  std::vector<Tally> batches_;
  Ledger ledger_;
  std::atomic<std::int64_t> done_ = 0;
};

/// Streams that open with different stocks keep the interval honest when the store changes slowly.
double opening_stock(const Setting& setting, Season season, Dice& dice) {
  const PlantPeriod& usual = setting.plant_before(0, season);
  return dice.between(usual.stock_low, usual.stock_high);
}

/// The first stream opens in January, and any number of them are spread evenly over the year.
int opening_day(const Setting& setting, int stream) {
  constexpr int stride = 13;  // Near the golden section of `most_streams`.
  return stream * stride % most_streams * setting.year.cycles() / most_streams * setting.instance->periods;
}

}  // namespace

RandomStream::RandomStream(const Setting& setting, std::uint64_t seed, int index)
    : periods(setting.instance->periods),
      opening(setting.year.season_of(opening_day(setting, index))),
      dice(setting.instance, setting.samplers, seed, index),
      world(setting, 0, opening, opening_stock(setting, opening, dice), dice),
      days(setting.instance,
           [this, year = setting.year, next = opening_day(setting, index), period = 0](Day& day) mutable {
             dice.draw(period, year.season_of(next), day);
             if (++period == periods) period = 0;
             if (++next == year.days()) next = 0;
           }) {}

void RandomStream::run_cycles(std::int64_t cycles, Tally& tally) {
  for (std::int64_t left = cycles * periods; left > 0; --left) world.run_day(days, tally);
}

Books run_random_days(const Setting& setting, const Policy& policy, const SimulateOptions& options,
                      std::int64_t ledger_days) {
  return RandomRun(setting, policy, options, ledger_days).run();
}

std::vector<double> draw_years(const Setting& setting, const Policy& policy, int years) {
  const int cycles = Year(setting.instance->periods, true).cycles();
  RandomStream stream(setting, SimulateOptions().seed, 0);
  stream.world.follow(policy);
  std::vector<double> costs;
  for (int year = -1; year < years; ++year) {  // The first is a warm-up.
    Tally tally(setting.instance.customer_count());
    stream.run_cycles(cycles, tally);
    if (year >= 0) costs.push_back(tally.cost(middle_price(setting.instance->market)) / cycles);
  }
  return costs;
}

}  // namespace milkrun::simulation
