#include "horizon/search.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <memory>

#include "support/parallel.hpp"

namespace milkrun::horizon {
namespace {

double visits_at_most(const Problem& problem) {
  return static_cast<double>(problem.sites.size() * problem.days.size());
}

/// How many steps all threads can take in the time, from a short trial.
double affordable_steps(const Problem& problem, int threads, const Deadline& deadline, const Tuning& tuning) {
  constexpr double trial_share = 0.01;
  constexpr double longest_trial = 0.2;
  Chain trial(problem, {}, tuning, Random(0));
  const Deadline clock = deadline.part(std::min(trial_share * deadline.remaining(), longest_trial));
  trial.anneal(tuning.hot, std::numeric_limits<std::int64_t>::max(), clock);
  return static_cast<double>(trial.steps_taken()) / clock.elapsed() * deadline.remaining() * threads;
}

}  // namespace

Planned plan_days(const Problem& problem, const Itinerary& start, const Effort& effort,
                  const Deadline& deadline, const Tuning& tuning) {
  const int threads = thread_count(effort.threads);
  const double size = visits_at_most(problem);
  const double steps =
      deadline.limited() ? affordable_steps(problem, threads, deadline, tuning) : effort.steps * size;
  const auto rounds_for = [](int starts) { return std::countr_zero(static_cast<unsigned>(starts)); };
  int starts = 2;
  while (starts < tuning.most_starts &&
         steps / rounds_for(2 * starts) / (2 * starts) >= tuning.steps_per_start * size)
    starts *= 2;

  std::vector<Planned> plans(starts);
  plans[0].itinerary = start;
  double heat = tuning.hot;
  for (int left = rounds_for(starts); left > 0; --left, heat *= tuning.round_cooling) {
    const auto count = static_cast<int>(plans.size());
    const Deadline round = deadline.share(1.0 / left);
    const double seconds = round.remaining() / std::ceil(1.0 * count / threads);
    const auto each = deadline.limited() ? std::numeric_limits<std::int64_t>::max()
                                         : static_cast<std::int64_t>(steps / rounds_for(starts) / count);
    parallel_for(count, threads, [&](int index) {
      if (index > 0 && round.reached()) return;
      const Deadline own = deadline.limited() ? round.part(seconds) : round;
      Chain chain(problem, plans[index].itinerary, tuning, Random(effort.seed, left * starts + index));
      chain.anneal(heat, each, own);
      plans[index] = chain.best();
    });
    std::ranges::stable_sort(plans, {}, &Planned::cost);
    plans.resize(count / 2);
    deadline.report({"planning the days", 1 - (left - 1.0) / rounds_for(starts)});
  }
  return plans.front();
}

Planned revise_days(const Problem& problem, const Itinerary& start, const Effort& effort,
                    const Tuning& tuning) {
  Chain chain(problem, start, tuning, Random(effort.seed));
  chain.anneal(tuning.warm, static_cast<std::int64_t>(effort.steps * visits_at_most(problem)), Deadline());
  return chain.best();
}

}  // namespace milkrun::horizon
