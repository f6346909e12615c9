#include "search/joint_search.hpp"

#include <algorithm>
#include <deque>

#include "search/cooling.hpp"
#include "search/joint_chain.hpp"
#include "search/tuning.hpp"
#include "support/parallel.hpp"

namespace milkrun {
namespace {

void anneal(JointChain& chain, const Cooling& cooling, bool reporting, const Deadline& deadline) {
  constexpr int batch = 16;
  int fits = 0;
  double progress = 0;
  for (std::int64_t step = 0; (progress = cooling.progress(step)) < 1; step += batch) {
    if (progress >= fits / TUNE("FITS", 3)) chain.fit_model(fits++ == 0);
    const double temperature = cooling.temperature(progress);
    for (int index = 0; index < batch; ++index) chain.step(temperature, TUNE("SHARE", 0.6));
    if (reporting && step % 2048 == 0) {
      deadline.report({"searching routes and schedules", {}, chain.shortlist().entries().front().cost});
    }
  }
}

}  // namespace

Shortlist search_jointly(const Network& network, Objective objective, const std::vector<Plan>& starts,
                         double temperature, const SearchSettings& settings, const Deadline& deadline) {
  std::optional<PurchasingEstimator> estimator;
  if (objective == Objective::total) estimator.emplace(network.table().instance());
  const int count =
      deadline.limited() ? std::max<int>(thread_count(settings.threads), starts.size()) : TUNE("CHAINS", 4);
  std::deque<JointChain> chains;
  for (int index = 0; index < count; ++index) {
    chains.emplace_back(network, estimator, settings.precision, Random(settings.seed, 1000 + index));
  }
  const int customers = network.customers();
  auto steps = static_cast<std::int64_t>(
      TUNE("JSTEPS", 1) * (150 * std::min(customers, 60) * network.table().periods() / 2 + 20 * customers));
  // The more customers, the less a short search can rebuild of what heat destroys.
  const double hot = temperature * TUNE("JHOT", 1) * std::clamp(25.0 / customers, 0.03, 1.0);
  const double cold = temperature * TUNE("JCOLD", 0.05) * std::clamp(25.0 / customers, 0.1, 1.0);
  Shortlist shortlist;
  for (int round = 0; round < TUNE("ROUNDS", 2) || (deadline.limited() && !deadline.reached()); ++round) {
    const Cooling cooling(round % 2 == 0 ? hot : hot * TUNE("REHEAT", 0.4), cold, steps, deadline);
    const std::vector<Shortlist::Entry> leaders = shortlist.entries();
    parallel_for(count, settings.threads, [&](int index) {
      chains[index].load(round == 0 ? starts[index % starts.size()]
                                    : leaders[index / 2 % leaders.size()].plan);
      anneal(chains[index], cooling, index == 0, deadline);
    });
    for (const JointChain& chain : chains) {
      TRACE("round %d joint %.2f at %.3f\n", round, chain.shortlist().entries().front().cost,
            deadline.elapsed());
      for (const Shortlist::Entry& entry : chain.shortlist().entries()) shortlist.add(entry);
    }
    if (deadline.reached()) break;
    if (deadline.limited() && round % 2 == 1) steps += steps / 2;
  }
  return shortlist;
}

}  // namespace milkrun
