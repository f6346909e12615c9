#include "mip/exact.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

#include "delivery/cluster.hpp"
#include "evaluation/plan_cost.hpp"
#include "evaluation/priced_routes.hpp"
#include "mip/columns/no_plan.hpp"
#include "mip/columns/plan_tree.hpp"
#include "mip/columns/profile.hpp"
#include "mip/exact/purchasing_floor.hpp"
#include "mip/paper/model_solver.hpp"
#include "model/features.hpp"
#include "purchasing/optimal_policy.hpp"
#include "support/parallel.hpp"

namespace milkrun {
namespace {

constexpr double most_profiles = 1e12;
constexpr int most_exact_customers = 24;
constexpr std::size_t most_remembered_profiles = 1'000'000;
constexpr std::size_t batch_size = 32;  // Fixed, so that the result does not depend on the threads.
constexpr double relative_tolerance = 1e-8;

/// Beyond what the catalogue covers, the proof needs a plan's purchasing to depend on its loads alone, and
/// rotations of a plan to tie wherever `StockTable::plans_rotate` says so.
constexpr FeatureSet proof_covers{
    Feature::regimes,        Feature::skewed_supply,  Feature::supply_by_period, Feature::prices_by_period,
    Feature::plant_holding,  Feature::skewed_demand,  Feature::demand_by_period, Feature::own_service_levels,
    Feature::closed_periods, Feature::vehicle_types,  Feature::trip_limits,      Feature::tour_limits,
    Feature::road_matrix,    Feature::multiple_loads, Feature::per_delivery_test};

/// Prices every plan whose routes, with a floor under purchasing, are cheaper than the best plan so far.
class ExactSearch {
 public:
  ExactSearch(const StockTable& table, int threads, const Deadline& deadline)
      : table_(table),
        plant_(plant_of(table.instance())),
        threads_(threads),
        deadline_(deadline),
        catalogue_(table, Catalogue::Schedules::all, threads, deadline.share(0.6)),
        objective_(catalogue_),
        bounds_(catalogue_, deadline),
        floor_(deadline.reached() ? -unbounded : purchasing_floor(table)) {}

  Solution run(const std::optional<Plan>& incumbent) && {
    Solution solution;
    ModelState tactical;
    if (incumbent && find_violations(table_, *incumbent).empty()) {
      offer(*incumbent, plan_cost(table_, *incumbent).total());
      tactical.offer(objective_, catalogue_.selection(*incumbent));
    }
    Random random(1);
    tactical = solve_model(objective_, bounds_, tactical, random, deadline_.share(0.5));
    const double before = deadline_.elapsed();
    if (!tactical.selection.empty()) {
      const Plan plan = catalogue_.plan(tactical.selection);
      solution.routes_first = plan_cost(table_, plan);
      offer(plan, solution.routes_first->total());
    }
    const double reserve = 4 * (deadline_.elapsed() - before);  // For the last evaluation.
    const bool ended = search(deadline_.part(std::max(0.0, deadline_.remaining() - reserve)));
    if (!best_) report_no_plan(catalogue_, ended);

    solution.evaluation = evaluate(table_, *best_);
    if (catalogue_.complete()) solution.tactical_bound = std::min(tactical.bound, tactical.objective);
    if (ended && !catalogue_.cut_short()) {
      const bool proven =
          catalogue_.complete() && !solution.evaluation.purchasing.unconverged_gap && converged_;
      solution.outcome = proven ? Outcome::optimal : Outcome::finished;
    } else {
      solution.outcome = deadline_.interrupted() ? Outcome::interrupted : Outcome::time_limit;
    }
    return solution;
  }

 private:
  struct Leaf {
    Selection selection;
    double tactical;
    Profile profile;
    CostRange purchasing = {-unbounded, unbounded};
  };

  /// A plan must cost less than this to be better.
  [[nodiscard]] double target() const {
    return best_ ? best_total_ - relative_tolerance * (std::abs(best_total_) + bounds_.base) : unbounded;
  }

  void offer(Plan plan, double total) {
    if (total >= target()) return;
    best_ = std::move(plan);
    best_total_ = total;
  }

  /// Whether it got to the end.
  bool search(const Deadline& until) {
    const TreeOptions options{.cutoff = target() - floor_,
                              .skip_rotations = table_.plans_rotate(),
                              .every_schedule = true,
                              .steps = std::numeric_limits<std::int64_t>::max()};
    const bool ended =
        visit_plans_below(objective_, bounds_, options, until, [&](const Selection& plan, double cost) {
          consider({plan, cost, load_profile(catalogue_, plan)});
          if (batch_.size() == batch_size) price_batch(until);
          return skipped_ ? -unbounded : target() - floor_;
        });
    price_batch(until);
    return ended && !skipped_;
  }

  /// Queues a plan, unless another with the same loads has shown that it is too dear.
  void consider(Leaf leaf) {
    const auto known = least_purchasing_.find(leaf.profile);
    if (known != least_purchasing_.end() && leaf.tactical + known->second >= target()) return;
    const auto twin = std::ranges::find(batch_, leaf.profile, &Leaf::profile);
    if (twin == batch_.end()) {
      batch_.push_back(std::move(leaf));
    } else if (leaf.tactical < twin->tactical) {
      *twin = std::move(leaf);
    }
  }

  void price_batch(const Deadline& until) {
    parallel_for(static_cast<int>(batch_.size()), threads_, [&](int index) {
      if (until.reached()) return;
      Leaf& leaf = batch_[index];
      const PricedRoutes routes = price_routes(table_, catalogue_.plan(leaf.selection));
      leaf.purchasing = bound_purchasing_cost(plant_, routes.loads, target() - leaf.tactical);
    });
    for (Leaf& leaf : batch_) {
      const auto [lower, upper] = leaf.purchasing;
      if (lower == -unbounded) {
        skipped_ = true;
        continue;
      }
      if (leaf.tactical + upper < target()) offer(catalogue_.plan(leaf.selection), leaf.tactical + upper);
      // An iteration that stopped at its own limit may leave a plan neither better nor ruled out.
      if (leaf.tactical + lower < target() - 100 * (best_total_ - target())) converged_ = false;
      if (least_purchasing_.size() < most_remembered_profiles)
        least_purchasing_[std::move(leaf.profile)] = lower;
      ++priced_;
    }
    batch_.clear();
    Progress progress{.stage = fmt::format("Proving the optimum, {} plans priced", priced_)};
    if (best_) progress.best_cost = best_total_;
    deadline_.report(progress);
  }

  const StockTable& table_;
  Plant plant_;
  int threads_;
  const Deadline& deadline_;
  Catalogue catalogue_;
  Objective objective_;
  GroupBounds bounds_;
  double floor_;

  std::optional<Plan> best_;
  double best_total_ = unbounded;
  std::vector<Leaf> batch_;
  std::map<Profile, double> least_purchasing_;
  std::int64_t priced_ = 0;
  bool skipped_ = false;
  bool converged_ = true;
};

}  // namespace

void require_exact_reach(const StockTable& table) {
  if (!proof_covers.covers(table.instance())) {
    throw InputError(
        R"(the method "exact" cannot prove a case with seasons, correlated demand or time windows. Use the method "direct")");
  }
  const int customers = table.instance().customer_count();
  double digits = 0;  // Of the number of ways to give each customer a schedule.
  for (int customer = 0; customer < customers; ++customer) {
    const Cluster alone(table, {&customer, 1});
    int gap = 1;
    for (int vehicle = 0; vehicle < std::ssize(table.instance()->vehicles); ++vehicle) {
      if (alone.allows(vehicle)) gap = std::max(gap, alone.longest_gap(vehicle));
    }
    digits += std::log10(count_schedules(table.periods(), gap));
  }
  if (digits <= std::log10(most_profiles) && customers <= most_exact_customers) return;
  const std::string reason =
      customers > most_exact_customers
          ? fmt::format("it has {} customers, and the most is {}", customers, most_exact_customers)
          : fmt::format(
                "its {} customers can be scheduled in about 10^{:.0f} ways, and the most is 10^{:.0f}",
                customers, std::ceil(digits), std::log10(most_profiles));
  throw InputError(
      fmt::format("this case is too large for the method \"exact\": {}. Use the method \"direct\"", reason));
}

Solution solve_exactly(const StockTable& table, const std::optional<Plan>& incumbent, int threads,
                       const Deadline& deadline) {
  return ExactSearch(table, threads, deadline).run(incumbent);
}

}  // namespace milkrun
