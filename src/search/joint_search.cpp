#include "search/joint_search.hpp"

#include <algorithm>
#include <deque>

#include "search/cooling.hpp"
#include "search/joint_chain.hpp"
#include "support/parallel.hpp"

namespace milkrun {
namespace {

/// Up to this many customers, a chain can build good routes from nothing in one run.
constexpr int rebuildable_customers = 40;

// Temperatures, as multiples of that of the routing stage.
constexpr double exploring_heat = 1.5;
constexpr double refining_heat = 0.4;
constexpr double final_heat = 0.04;

/// How one chain spends one round.
struct Run {
  Plan start;
  bool exploring = false;  ///< Whether it starts from level loads and hot, or refines what it is given.
  /// Where purchasing is rugged, as with short supply, the choice of days to load heavily outweighs any
  /// route. This many times the load model's error is added to the first temperature.
  double heat = 0;
  double schedules_only = 0;  ///< The share of the run before routes may change.
};

/// Every customer alone, which leaves the schedules most freedom.
Plan lone_routes(int customers) {
  Plan plan;
  for (int customer = 0; customer < customers; ++customer) plan.routes.push_back({{customer}});
  return plan;
}

void anneal(JointChain& chain, const Run& run, const Cooling& cooling, const Deadline* reporter) {
  constexpr int batch = 16;
  constexpr double fits_per_run = 3;
  chain.load(run.start);
  // Even with no time left, so that an interrupted search still levels the loads.
  double error = chain.fit_model(run.exploring, cooling.temperature(0));
  int fits = 1;
  for (std::int64_t step = 0;; step += batch) {
    const double progress = cooling.progress(step);
    if (progress >= 1) return;
    if (progress >= fits / fits_per_run) {
      error = chain.fit_model(false, cooling.temperature(0));
      ++fits;
    }
    const double temperature = cooling.temperature(progress) + run.heat * error * std::pow(1 - progress, 4);
    const double routing_share = progress < run.schedules_only ? 0 : 0.7;
    for (int index = 0; index < batch; ++index) chain.step(temperature, routing_share);
    if (reporter != nullptr && step % 2048 == 0) {
      reporter->report({"searching routes and schedules", {}, chain.shortlist().entries().front().cost});
    }
  }
}

/// Rounds alternate: one explores from the given plans, the next refines the best found so far.
Run plan_run(int round, int chain, int customers, const std::vector<Plan>& starts, const Shortlist& found) {
  const std::vector<Shortlist::Entry>& leaders = found.entries();
  if (round % 2 == 1) return {leaders[chain / 2 % leaders.size()].plan};
  const bool small = customers <= rebuildable_customers;
  const bool bold = chain % 2 == 1;
  constexpr double heat = 4;
  if (small && bold) return {lone_routes(customers), true, heat, 0.2};
  return {round == 0 ? starts[chain / 2 % starts.size()] : leaders.front().plan, true,
          small || bold ? heat : 0, 0.1};
}

}  // namespace

Shortlist search_jointly(const Network& network, Goal goal, const std::vector<Plan>& starts,
                         double temperature, const SearchSettings& settings, const Deadline& deadline) {
  std::optional<PurchasingEstimator> estimator;
  if (goal == Goal::total) estimator.emplace(network.table().instance());
  const int count = deadline.limited() ? std::max(2, thread_count(settings.threads)) : 4;
  std::deque<JointChain> chains;
  for (int index = 0; index < count; ++index) {
    chains.emplace_back(network, estimator, settings.precision, Random(settings.seed, 1000 + index));
  }
  const int customers = network.customers();
  const int periods = std::clamp(network.table().periods(), 5, 10);
  auto steps = std::int64_t{70} * std::clamp(customers, 7, 50) * periods + std::int64_t{20} * customers;
  // The more customers, the less a short run can rebuild of what heat destroys.
  const double scale = temperature * std::clamp(25.0 / customers, 0.05, 1.0);
  Shortlist shortlist;
  for (int round = 0; round == 0 || (!deadline.reached() && (round < 2 || deadline.limited())); ++round) {
    const bool exploring = round % 2 == 0;
    // Chains that wait for a thread get their share of the time too.
    const double share = (exploring ? 0.6 : 1) * std::min(count, thread_count(settings.threads)) / count;
    const double seconds = deadline.remaining() * share;
    parallel_for(count, settings.threads, [&](int index) {
      const Cooling cooling(scale * (exploring ? exploring_heat : refining_heat), scale * final_heat, steps,
                            deadline.part(seconds));
      anneal(chains[index], plan_run(round, index, customers, starts, shortlist), cooling,
             index == 0 ? &deadline : nullptr);
    });
    for (const JointChain& chain : chains) {
      for (const Shortlist::Entry& entry : chain.shortlist().entries()) shortlist.add(entry);
    }
    if (!exploring) steps += steps / 2;
  }
  return shortlist;
}

}  // namespace milkrun
