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
        bound_(options.bound) {}

  Plan plan_routes(const Deadline& deadline) {
    const bool fleet = problem_.network().limited_fleet();
    // In a single period the routes are the whole problem, and deserve all the time.
    const std::optional<Tours> listed =
        table_.periods() > 1
            ? cheapest_listed_routes(problem_, settings_, deadline.share(search_tuning.time.listing))
            : std::nullopt;
    const RoutingResult routed = search_routes(
        problem_, listed.value_or(distinct_tours(start_, customers_)), settings_,
        listed ? deadline.part(0) : deadline.share(fleet ? search_tuning.time.routing_with_fleet : 1));
    temperature_ = routed.temperature;
    Plan plan = schedule_cheaply(table_, routed.tours, settings_.precision);
    if (fleet && !find_violations(table_, plan).empty()) {
      for (Route& route : plan.routes) route.periods.clear();
      plan = search_jointly(problem_, Goal::tactical, {plan}, temperature_, settings_, deadline)
                 .entries()
                 .front()
                 .plan;
    }
    return finished(std::move(plan));
  }

  Solution run(const Deadline& deadline, WhenInfeasible when_infeasible) {
    const bool joint = table_.periods() > 1;  // In a single period, all plans have the same loads.
    const SearchTuning::Time& time = search_tuning.time;
    const double routing_share =
        joint ? std::clamp(time.routing_per_customer * customers_, time.routing[0], time.routing[1])
              : time.routing_alone;
    const double routing_time = deadline.remaining() * routing_share;
    const bool routing_ends_early = joint && customers_ <= time.routing_ends_early;
    const Plan routes_first =
        plan_routes(routing_ends_early ? deadline.at_most(routing_time) : deadline.part(routing_time));
    const double pricing_started = deadline.elapsed();
    std::vector<Evaluation> priced{evaluate(table_, routes_first)};
    const double pricing_time = deadline.elapsed() - pricing_started;
    Solution solution;
    if (priced.front().feasible()) solution.routes_first = priced.front().cost;
    if (bound_ && solution.routes_first) solution.tactical_bound = prove_bound(routes_first, deadline);

    std::vector<Plan> starts{routes_first};
    if (start_ && find_violations(table_, *start_).empty()) {
      starts.insert(starts.begin(), *start_);
      priced.insert(priced.begin(), evaluate(table_, *start_));
    }
    if (joint) {
      const bool saves_time = when_infeasible == WhenInfeasible::save_time && !priced.front().feasible();
      const EliteSet elite =
          search_jointly(problem_, Goal::total, starts, temperature_, settings_,
                         deadline.leaving(saves_time ? deadline.remaining() : time.finalists * pricing_time));
      price_finalists(elite, deadline, priced);
      if (solution.routes_first) improve_routes_first(*solution.routes_first, priced);
    }
    solution.evaluation = std::move(best_of(priced));
    if (deadline.limited()) solution.outcome = Outcome::time_limit;
    if (deadline.interrupted()) solution.outcome = Outcome::interrupted;
    return solution;
  }

 private:
  [[nodiscard]] std::optional<double> prove_bound(const Plan& plan, const Deadline& deadline) const {
    deadline.report({"proving a lower bound"});
    const std::int64_t work =
        customers_ * (deadline.limited() ? search_tuning.timed_bound_work : search_tuning.bound_work);
    return tactical_bound(table_, plan, work, deadline.share(search_tuning.time.bound));
  }

  /// Quick prices may have passed a load that its real distribution fails. Exact ones mend that.
  [[nodiscard]] Plan finished(Plan plan) const {
    const auto overloads = [](const Violation& violation) {
      return violation.constraint == Constraint::vehicle_capacity;
    };
    if (!table_.all_demand_is_normal() && std::ranges::any_of(find_violations(table_, plan), overloads)) {
      const SearchSettings exactly{settings_.seed, 1, Precision::exact};
      plan = search_jointly(problem_, Goal::tactical, {plan}, temperature_, exactly, Deadline(0.0))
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
  double temperature_ = 0;
};

}  // namespace

Solution search_directly(const StockTable& table, const SolveOptions& options, const Deadline& deadline,
                         WhenInfeasible when_infeasible) {
  return DirectSearch(table, options).run(deadline, when_infeasible);
}

std::optional<Plan> plan_routes_first(const StockTable& table, const Deadline& deadline) {
  const SolveOptions defaults;
  Plan plan = DirectSearch(table, defaults).plan_routes(deadline);
  return find_violations(table, plan).empty() ? std::optional(std::move(plan)) : std::nullopt;
}

}  // namespace milkrun
