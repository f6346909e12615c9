#include "policy/rehearsal.hpp"

#include <algorithm>
#include <cmath>
#include <deque>

#include "simulation/runs.hpp"
#include "support/parallel.hpp"

namespace milkrun::policy {
namespace {

constexpr std::uint64_t rehearsal_seed = 0x7265686561727365;  // Not one that a user would simulate with.
constexpr int stream_pairs = 12;
// In each stream: a warm-up and a first look of this length, and then twice as many days each time.
constexpr int first_days = 91;
constexpr int most_doublings = 6;
constexpr double most_customer_days = 2e7;  // Under each policy: some seconds.
// In standard errors. An early verdict must be clearer, as there are several chances of a lucky one.
constexpr double early_verdict = 4;
constexpr double last_verdict = 2;

/// The mean over its standard error.
double t_statistic(const std::vector<double>& values) {
  const auto count = static_cast<double>(values.size());
  double mean = 0;
  for (const double value : values) mean += value / count;
  double squares = 0;
  for (const double value : values) squares += (value - mean) * (value - mean);
  return mean == 0 ? 0 : mean / std::sqrt(squares / (count - 1) / count);
}

}  // namespace

bool wins_rehearsal(const simulation::Setting& setting, const simulation::Policy& challenger,
                    const simulation::Policy& holder, double price, int threads, const Deadline& deadline) {
  const int customers = setting.instance.customer_count();
  const int periods = setting.instance->periods;
  std::deque<simulation::RandomStream> streams;
  for (int index = 0; index < 2 * stream_pairs; ++index) {
    streams.emplace_back(setting, rehearsal_seed, index / 2)
        .world.follow(index % 2 == 0 ? holder : challenger);
  }
  std::vector tallies(streams.size(), simulation::Tally(customers));
  std::int64_t cycles = (first_days + periods - 1) / periods;
  const auto run_all = [&] {
    parallel_for(2 * stream_pairs, threads,
                 [&](int index) { streams[index].run_cycles(cycles, tallies[index]); });
  };
  run_all();
  std::ranges::fill(tallies, simulation::Tally(customers));

  for (int doubling = 0;; ++doubling, cycles *= 2) {
    deadline.report({"rehearsing the policy"});
    run_all();
    std::vector<double> savings(stream_pairs);
    for (int pair = 0; pair < stream_pairs; ++pair)
      savings[pair] = tallies[2 * pair].cost(price) - tallies[2 * pair + 1].cost(price);
    const double evidence = t_statistic(savings);
    const bool last = doubling == most_doublings || deadline.interrupted() ||
                      2 * tallies[0].days * stream_pairs * customers > most_customer_days;
    if (last || std::abs(evidence) > early_verdict) return evidence > last_verdict;
  }
}

}  // namespace milkrun::policy
