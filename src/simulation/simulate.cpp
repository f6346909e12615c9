#include "milkrun/simulate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>

#include "simulation/decisions.hpp"
#include "simulation/replay.hpp"
#include "simulation/system.hpp"
#include "support/deadline.hpp"
#include "support/parallel.hpp"

namespace milkrun {
namespace simulation {
namespace {

constexpr int most_streams = 32;  // Fixed, so that the number of threads cannot change a result.
constexpr std::int64_t most_cycles = 1'000'000'000'000;
constexpr std::int64_t draws_between_polls = 200'000;

/// Independent streams of random days, each of which is one batch.
class RandomRun {
 public:
  RandomRun(const Instance& instance, const Evaluation& evaluation, const SimulateOptions& options)
      : instance_(instance),
        evaluation_(evaluation),
        options_(options),
        timetable_(instance, evaluation),
        samplers_(instance),
        deadline_({}, options.monitor),
        streams_(static_cast<int>(std::min<std::int64_t>(options.cycles, most_streams))) {}

  Simulation run() {
    std::vector<Tally> batches(streams_, Tally(0));
    parallel_for(streams_, options_.threads, [&](int stream) { batches[stream] = run_stream(stream); });
    Simulation simulation = summarise(instance_, timetable_.transport_per_cycle, std::move(batches));
    simulation.interrupted = done_ < options_.cycles;
    return simulation;
  }

 private:
  Tally run_stream(int stream) {
    const int periods = instance_->periods;
    Dice dice(instance_, samplers_, options_.seed, stream);
    System system(instance_, timetable_, evaluation_.purchasing, options_.idealised);
    // Streams that open with different stocks keep the interval honest when the store changes slowly.
    const PlantPeriod& usual = evaluation_.purchasing.periods.back();
    system.prepare(0, dice.between(usual.stock_low, usual.stock_high), dice);

    std::int64_t left = (options_.cycles + stream) / streams_;
    Tally warm_up(instance_.customer_count());
    system.run_days(std::clamp<std::int64_t>(left / 20, 50, 500) * periods, dice, warm_up);

    Tally tally(instance_.customer_count());
    const std::int64_t stretch = 1 + draws_between_polls / periods / (instance_.customer_count() + 1);
    // Even an interrupted run has something to report.
    while (left > 0 && (done_ == 0 || !deadline_.interrupted())) {
      const std::int64_t cycles = std::min(left, stretch);
      system.run_days(cycles * periods, dice, tally);
      left -= cycles;
      const auto done = static_cast<double>(done_ += cycles);
      deadline_.report({"simulating", done / static_cast<double>(options_.cycles)});
    }
    return tally;
  }

  const Instance& instance_;
  const Evaluation& evaluation_;
  const SimulateOptions& options_;
  Timetable timetable_;
  Samplers samplers_;
  Deadline deadline_;
  int streams_;
  std::atomic<std::int64_t> done_ = 0;
};

}  // namespace
}  // namespace simulation

Simulation simulate(const Instance& instance, const Evaluation& evaluation, const SimulateOptions& options) {
  simulation::require_same_instance(instance, evaluation);
  const bool random = options.supply_history.empty() && options.demand_history.empty();
  if (random && (options.cycles < 1 || options.cycles > simulation::most_cycles)) {
    throw InputError("", "cycles",
                     fmt::format("is {}; use 1 to {}", options.cycles, simulation::most_cycles));
  }
  Simulation result = random ? simulation::RandomRun(instance, evaluation, options).run()
                             : simulation::replay(instance, evaluation, options);
  result.idealised = options.idealised;
  return result;
}

}  // namespace milkrun
