#include "search/joint_search.hpp"

#include <algorithm>
#include <deque>

#include "model/correlation.hpp"
#include "routing/annealer.hpp"
#include "search/joint_chain.hpp"
#include "search/tuning.hpp"
#include "support/parallel.hpp"

namespace milkrun {
namespace {

/// A low guess at what the routes cost per cycle: full loads of the cheapest kind, straight there and back.
double transport_scale(const Instance& instance) {
  double sum = 0;
  for (int customer = 0; customer < instance.customer_count(); ++customer) {
    const double round_trip = measure_tour(instance, {&customer, 1}).distance;
    double per_unit = std::numeric_limits<double>::infinity();
    for (const Vehicle& vehicle : instance->vehicles) {
      per_unit =
          std::min(per_unit, trip_cost(vehicle, round_trip < no_road ? round_trip : 0) / vehicle.capacity);
    }
    for (int period = 0; period < instance->periods; ++period) {
      sum += per_unit * instance->customers[customer].demand[period].mean;
    }
  }
  return sum;
}

/// The search adds up the variances of loads as if customers were independent, and at their busiest.
YearEstimator estimator_for(const StockTable& table) {
  const Instance& instance = table.given();
  const Plant plant = plant_of(instance);
  double independent = 0;
  double felt = 0;
  for (int period = 0; period < plant.periods; ++period) {
    independent += total_variance(instance.data(), period).independent;
    felt += plant.demand_variance[period];
  }
  // A delivery's own variance has the memory of its gap in it already, which is seldom far from three
  // periods.
  constexpr int usual_gap = 3;
  independent *= persistence_over(instance->demand_correlation, std::min(usual_gap, plant.periods));
  return {plant, transport_scale(instance), table.mean_over_peak(),
          independent > 0 ? std::max(felt / independent, 1.0) : 1};
}

/// How one chain spends one round.
struct Run {
  Plan start;
  bool exploring = false;  ///< Whether it starts from level loads and hot, or refines what it is given.
  double temperature_per_error =
      0;                      ///< How many times the load model's error is added to the first temperature.
  double schedules_only = 0;  ///< The share of the run before routes may change.
};

/// Every customer alone, which leaves the schedules most freedom.
Plan lone_routes(int customers) {
  Plan plan;
  for (int customer = 0; customer < customers; ++customer) plan.routes.push_back({{customer}});
  return plan;
}

void run_chain(JointChain& chain, const Run& run, const routing::Cooling& cooling, double typical,
               const Deadline* reporter) {
  const SearchTuning::Joint& tuning = search_tuning.joint;
  chain.load(run.start);
  // Even with no time left, so that an interrupted search still levels the loads.
  double error = chain.fit_model(run.exploring, cooling.hot());
  int fits = 1;
  routing::anneal(chain, cooling, tuning.batch, [&](const routing::CoolingStage& stage) {
    if (stage.progress >= fits / search_tuning.load_model.fits_per_run) {
      error = chain.fit_model(false, cooling.hot());
      ++fits;
    }
    if (reporter != nullptr && stage.step % tuning.report_steps == 0) {
      reporter->report({"searching routes and schedules", {}, chain.elite().entries().front().cost});
    }
    chain.begin_batch(typical, stage.progress >= run.schedules_only);
    return stage.temperature +
           run.temperature_per_error * error * std::pow(1 - stage.progress, tuning.error_fading);
  });
}

/// Rounds alternate: one explores from the given plans, the next refines the best found so far.
Run plan_run(int round, int chain, int customers, const std::vector<Plan>& starts, const EliteSet& found) {
  const std::vector<EliteSet::Entry>& leaders = found.entries();
  if (round % 2 == 1) return {leaders[chain / 2 % leaders.size()].plan};
  const SearchTuning::Joint& tuning = search_tuning.joint;
  const bool small = customers <= tuning.rebuildable_customers;
  const bool hot_start = chain % 2 == 1;
  if (small && hot_start)
    return {lone_routes(customers), true, tuning.temperature_per_error, tuning.schedules_first_alone};
  return {round == 0 ? starts[chain / 2 % starts.size()] : leaders.front().plan, true,
          small || hot_start ? tuning.temperature_per_error : 0, tuning.schedules_first};
}

/// The plan with one customer taken off its route to travel alone, for each customer that shares a route.
std::vector<Plan> splits_of(const Plan& plan) {
  std::vector<Plan> splits;
  for (std::size_t route = 0; route < plan.routes.size(); ++route) {
    const std::vector<int>& stops = plan.routes[route].stops;
    // Either of a pair gives the same split.
    for (std::size_t stop = stops.size() > 2 ? 0 : 1; stop < stops.size(); ++stop) {
      Plan& split = splits.emplace_back(plan);
      std::erase(split.routes[route].stops, stops[stop]);
      split.routes[route].periods.clear();
      split.routes.push_back({{stops[stop]}});
    }
  }
  return splits;
}

}  // namespace

EliteSet search_jointly(const CyclicProblem& problem, Goal goal, const std::vector<Plan>& starts,
                        double temperature, const SearchSettings& settings, Rounds rounds,
                        const Deadline& deadline) {
  const SearchTuning::Joint& tuning = search_tuning.joint;

  constexpr int first_stream = 1000;  // Beyond those of the first stage.
  std::optional<YearEstimator> estimator;
  if (goal == Goal::total) estimator = estimator_for(problem.table());
  const int customers = problem.network().customers();
  const int fixed = customers <= tuning.large_case ? tuning.chains : tuning.chains_in_large_case;
  const int count = rounds == Rounds::until_deadline ? std::max(2, thread_count(settings.threads)) : fixed;
  std::deque<JointChain> chains;
  for (int index = 0; index < count; ++index) {
    chains.emplace_back(problem, estimator, settings.precision, Random(settings.seed, first_stream + index));
  }

  const int periods = std::clamp(problem.table().periods(), tuning.periods[0], tuning.periods[1]);
  auto steps = (customers <= tuning.large_case ? tuning.steps_per_visit : tuning.steps_in_large_case) *
                   std::clamp(customers, tuning.customers[0], tuning.customers[1]) * periods +
               tuning.steps_per_customer * customers;

  const double scale = temperature * std::clamp(tuning.hot_customers / customers, tuning.least_scale, 1.0);
  EliteSet elite;
  const auto collect = [&] {
    for (const JointChain& chain : chains) {
      for (const EliteSet::Entry& entry : chain.elite().entries()) elite.add(entry);
    }
  };
  for (int round = 0; round == 0 || (!deadline.reached() && (round < 2 || rounds == Rounds::until_deadline));
       ++round) {
    const bool exploring = round % 2 == 0;
    // Chains that wait for a thread get their share of the time too.
    const double share = (exploring ? search_tuning.time.exploring : 1) *
                         std::min(count, thread_count(settings.threads)) / count;
    const double seconds = deadline.remaining() * share;
    parallel_for(count, settings.threads, [&](int index) {
      const routing::Cooling cooling(
          scale * (exploring ? tuning.exploring_temperature : tuning.refining_temperature),
          scale * search_tuning.cooling_ratio, steps, deadline.part(seconds));
      run_chain(chains[index], plan_run(round, index, customers, starts, elite), cooling, temperature,
                index == 0 ? &deadline : nullptr);
    });
    collect();
    if (!exploring) steps = static_cast<std::int64_t>(tuning.growth * static_cast<double>(steps));
  }
  if (estimator && customers <= tuning.large_case && periods >= tuning.split_periods && !deadline.reached()) {
    const std::vector<Plan> splits = splits_of(elite.entries().front().plan);
    parallel_for(count, settings.threads, [&](std::size_t index) {
      for (std::size_t split = index; split < splits.size() && !deadline.reached(); split += count) {
        const routing::Cooling cooling(scale * tuning.refining_temperature,
                                       scale * search_tuning.cooling_ratio, tuning.split_steps, deadline);
        run_chain(chains[index], {.start = splits[split], .schedules_only = 1}, cooling, temperature,
                  nullptr);
      }
    });
    collect();
  }
  return elite;
}

}  // namespace milkrun
