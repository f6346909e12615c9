#include "search/direct_search.hpp"

#include <algorithm>

#include "evaluation/plan_cost.hpp"
#include "evaluation/priced_routes.hpp"
#include "mip/tactical_bound.hpp"
#include "search/finishing.hpp"
#include "search/joint_search.hpp"
#include "search/listed_routes.hpp"
#include "search/route_search.hpp"
#include "search/tuning.hpp"
#include "support/parallel.hpp"

namespace milkrun {
namespace {

/// The routes of a plan without customers that an earlier route serves already.
Tours distinct_tours(const std::optional<Plan>& plan, int customers) {
  Tours tours;
  std::vector<bool> seen(customers);
  for (const Route& route : plan.value_or(Plan{}).routes) {
    std::vector<int> tour;
    for (const int stop : route.stops) {
      if (!seen[stop]) tour.push_back(stop);
      seen[stop] = true;
    }
    if (!tour.empty()) tours.push_back(std::move(tour));
  }
  return tours;
}

Plan plan_of(const routing::Routing& routing) {
  Plan plan;
  for (const routing::PricedRoute& route : routing.routes)
    plan.routes.push_back({route.stops(), to_periods(route.price.duty.days), route.price.duty.vehicle});
  return plan;
}

Evaluation& best_of(std::vector<Evaluation>& priced) {
  return *std::ranges::min_element(priced, {}, [](const Evaluation& evaluation) {
    return std::pair(evaluation.violations.size(), evaluation.cost.total());
  });
}

class DirectSearch {
 public:
  DirectSearch(const StockTable& table, const SolveOptions& options)
      : table_(table),
        problem_(table, options.threads),
        customers_(table.instance().customer_count()),
        settings_{options.seed, options.threads,
                  customers_ <= search_tuning.exact_customers ? Precision::exact : Precision::quick},
        start_(options.start),
        bound_(options.bound),
        joint_(table.periods() > 1) {}

  /// The first stage. Returns the cheapest routes as a finished plan, and then the others that it found.
  std::vector<Plan> plan_routes(const Deadline& deadline, double effort = 1) {
    const bool fleet = problem_.network().limited_fleet();
    // In a single period the routes are the whole problem, and deserve all the time.
    if (table_.periods() > 1 && passes_ == 0)
      listed_ = cheapest_listed_routes(problem_, settings_, deadline.share(search_tuning.time.listing));
    const RoutingResult routed =
        search_routes(problem_, listed_.empty() ? distinct_tours(start_, customers_) : listed_.front(),
                      settings_, deadline, listed_.empty() ? effort : 0);
    temperature_ = routed.temperature;
    std::vector<Plan> plans;
    for (const routing::Routing& routing : routed.found) plans.push_back(plan_of(routing));
    if (!fleet) plans.front() = schedule_cheaply(table_, routed.found.front().tours(), settings_.precision);
    plans.front() = finished(std::move(plans.front()));
    if (listed_.size() > 1)
      plans.insert(plans.begin() + 1, schedule_cheaply(table_, listed_.back(), settings_.precision));
    return plans;
  }

  /// The first pass is the default run, whatever the time limit, so that more time never gives a dearer plan.
  Solution run(const Deadline& deadline, WhenInfeasible when_infeasible) {
    if (start_ && find_violations(table_, *start_).empty()) priced_.push_back(evaluate(table_, *start_));
    pass(deadline, when_infeasible);
    Solution solution;
    const bool feasible = best_of(priced_).feasible();
    if (bound_ && feasible) prove_bound(solution, deadline);
    // A pass needs time to search, and then to price what it has found.
    while (deadline.limited() && !deadline.reached() &&
           deadline.remaining() > search_tuning.time.pricings * pricing_seconds_ &&
           (feasible || when_infeasible == WhenInfeasible::persist))
      pass(deadline, WhenInfeasible::persist);
    if (!routes_first_ && best_of(priced_).feasible()) routes_first_ = best_of(priced_).cost;
    if (routes_first_ && joint_) improve_routes_first(*routes_first_, priced_);
    solution.routes_first = routes_first_;
    solution.evaluation = std::move(best_of(priced_));
    if (deadline.limited()) solution.outcome = Outcome::time_limit;
    if (deadline.interrupted()) solution.outcome = Outcome::interrupted;
    return solution;
  }

 private:
  /// All three stages. Any pass after the first does as much work as fills the time.
  void pass(const Deadline& whole, WhenInfeasible when_infeasible) {
    const SearchTuning::Time& time = search_tuning.time;
    const bool first = passes_ == 0;
    settings_.seed = first ? settings_.seed : mix_bits(settings_.seed);
    const Deadline deadline =
        first ? whole.share(1)
              : whole.part(std::max(time.longest_pass * first_pass_seconds_, time.shortest_pass));
    const Deadline routing = deadline.leaving(time.pricings * pricing_seconds_)
                                 .share(joint_ ? std::clamp(time.routing_per_customer * customers_,
                                                            time.routing[0], time.routing[1])
                                               : time.routing_alone);

    std::vector<Plan> starts = plan_routes(routing, first ? 1 : routing.remaining() / routing_seconds_);
    if (first) routing_seconds_ = deadline.elapsed();
    const bool feasible = add_routes_first(starts.front());
    if (first) pricing_seconds_ = deadline.elapsed() - routing_seconds_;
    if (joint_) {
      if (!first || priced_.size() > 1)
        starts.insert(starts.begin(), first ? priced_.front().plan : best_of(priced_).plan);
      const bool saves_time = when_infeasible == WhenInfeasible::save_time && !feasible;
      const EliteSet elite = search_jointly(
          problem_, Goal::total, starts, temperature_, settings_,
          first ? Rounds::two : Rounds::until_deadline,
          deadline.leaving(saves_time ? deadline.remaining() : time.pricings * pricing_seconds_));
      price_finalists(elite, deadline, priced_);
    }
    if (passes_++ == 0) first_pass_seconds_ = deadline.elapsed();
  }

  /// Prices the plan of a first stage if it may be the new routes first, and returns whether any such is
  /// feasible.
  bool add_routes_first(const Plan& plan) {
    constexpr double rounding = 1e-9;
    if (routes_first_ &&
        price_routes(table_, plan).evaluation.cost.tactical() >= routes_first_->tactical() * (1 - rounding))
      return true;
    const Evaluation& evaluation = priced_.emplace_back(evaluate(table_, plan));
    if (evaluation.feasible()) routes_first_ = evaluation.cost;
    return routes_first_.has_value();
  }

  void prove_bound(Solution& solution, const Deadline& deadline) {
    deadline.report({"proving a lower bound"});
    const BoundEffort effort{
        customers_ * (deadline.limited() ? search_tuning.timed_bound_work : search_tuning.bound_work),
        deadline.limited(), settings_.threads};
    TacticalBound bound =
        tactical_bound(table_, best_of(priced_).plan, effort, deadline.share(search_tuning.time.bound));
    solution.tactical_bound = bound.value;
    solution.why_no_bound = std::move(bound.why_none);
  }

  /// Quick prices may have passed a load that its real distribution fails. Exact ones mend that.
  [[nodiscard]] Plan finished(Plan plan) const {
    const auto overloads = [](const Violation& violation) {
      return violation.constraint == Constraint::vehicle_capacity;
    };
    if (!table_.all_demand_is_normal() && std::ranges::any_of(find_violations(table_, plan), overloads)) {
      const SearchSettings exactly{settings_.seed, 1, Precision::exact};
      plan =
          search_jointly(problem_, Goal::tactical, {plan}, temperature_, exactly, Rounds::two, Deadline(0.0))
              .entries()
              .front()
              .plan;
    }
    return tidied(table_.instance(), std::move(plan));
  }

  /// The joint stage may come upon cheaper routes than the first did. A saving is fair only against those.
  void improve_routes_first(Cost& routes_first, std::vector<Evaluation>& priced) const {
    constexpr double rounding = 1e-9;
    const double to_beat = routes_first.tactical() * (1 - rounding);
    const Plan plan =
        schedule_cheaply(table_, distinct_tours(best_of(priced).plan, customers_), settings_.precision);
    const Evaluation routes = price_routes(table_, plan).evaluation;
    if (routes.feasible() && routes.cost.tactical() < to_beat) {
      routes_first = priced.emplace_back(evaluate(table_, plan)).cost;
    } else if (const Cost& cost = best_of(priced).cost; cost.tactical() < to_beat) {
      routes_first = cost;
    }
  }

  /// Prices on the fine grid those plans that the estimator's error could put first.
  void price_finalists(const EliteSet& elite, const Deadline& deadline,
                       std::vector<Evaluation>& priced) const {
    deadline.report({"pricing the best plans"});
    const std::vector<EliteSet::Entry>& entries = elite.entries();
    const Cost& scale = priced.front().cost;
    const double close = entries.front().cost + search_tuning.finalists.ranking_error *
                                                    (scale.tactical() + std::abs(scale.purchasing));
    const bool slow = customers_ > search_tuning.finalists.large_case || has_seasons(table_.given().data());
    const int most = slow ? search_tuning.finalists.in_large_case : static_cast<int>(entries.size());
    const auto count = std::min<int>(
        most, std::ranges::upper_bound(entries, close, {}, &EliteSet::Entry::cost) - entries.begin());
    std::vector<std::optional<Evaluation>> finalists(count);
    parallel_for(count, settings_.threads, [&](int index) {
      if (index == 0 || !deadline.reached())
        finalists[index] = evaluate(table_, finished(entries[index].plan));
    });
    for (std::optional<Evaluation>& finalist : finalists) {
      if (finalist) priced.push_back(std::move(*finalist));
    }
  }

  const StockTable& table_;
  CyclicProblem problem_;
  int customers_;
  SearchSettings settings_;
  const std::optional<Plan>& start_;
  bool bound_;
  bool joint_;  ///< In a single period, all plans have the same loads.
  std::vector<Tours> listed_;
  double temperature_ = 0;
  std::vector<Evaluation> priced_;
  std::optional<Cost> routes_first_;
  int passes_ = 0;
  // As the first pass took them.
  double routing_seconds_ = 0;
  double pricing_seconds_ = 0;
  double first_pass_seconds_ = 0;
};

}  // namespace

Solution search_directly(const StockTable& table, const SolveOptions& options, const Deadline& deadline,
                         WhenInfeasible when_infeasible) {
  return DirectSearch(table, options).run(deadline, when_infeasible);
}

std::optional<Plan> plan_routes_first(const StockTable& table, const Deadline& deadline) {
  const SolveOptions defaults;
  Plan plan = DirectSearch(table, defaults).plan_routes(deadline).front();
  return find_violations(table, plan).empty() ? std::optional(std::move(plan)) : std::nullopt;
}

}  // namespace milkrun
