#include "search/direct_search.hpp"

#include <algorithm>

#include "evaluation/plan_cost.hpp"
#include "evaluation/priced_routes.hpp"
#include "mip/tactical_bound.hpp"
#include "search/finishing.hpp"
#include "search/joint_search.hpp"
#include "search/listed_routes.hpp"
#include "search/route_search.hpp"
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
        network_(table, options.threads),
        // Exact prices of loads that are not normal are slow, but few sets of customers exist in a tiny case.
        settings_{options.seed, options.threads,
                  network_.customers() <= 6 ? Precision::exact : Precision::quick},
        start_(options.start),
        bound_(options.bound) {}

  Plan plan_routes(const Deadline& deadline) {
    const bool fleet = network_.limited_fleet();
    // In a single period the routes are the whole problem, and deserve all the time.
    const std::optional<Tours> listed =
        table_.periods() > 1
            ? cheapest_listed_routes(network_, settings_, deadline.part(deadline.remaining() / 2))
            : std::nullopt;
    RoutingResult routing =
        search_routes(network_, listed.value_or(distinct_tours(start_, network_.customers())), settings_,
                      deadline.part(listed ? 0 : deadline.remaining() * (fleet ? 0.7 : 1)));
    temperature_ = routing.temperature;
    Plan plan = schedule_cheaply(table_, routing.tours, settings_.precision);
    if (fleet && !find_violations(table_, plan).empty()) {
      for (Route& route : plan.routes) route.periods.clear();
      plan = search_jointly(network_, Goal::tactical, {plan}, temperature_, settings_, deadline)
                 .entries()
                 .front()
                 .plan;
    }
    return finished(std::move(plan));
  }

  Solution run(const Deadline& deadline, WhenInfeasible when_infeasible) {
    const bool joint = table_.periods() > 1;  // In a single period, all plans have the same loads.
    // From about 50 customers, loads level out almost for free and the routes are the hard part.
    const double routing_share = joint ? std::clamp(network_.customers() / 100.0, 0.15, 0.85) : 0.99;
    const double routing_time = deadline.remaining() * routing_share;
    const bool soon_routed = joint && network_.customers() <= 30;  // More time would find nothing new.
    const Plan routes_first =
        plan_routes(soon_routed ? deadline.at_most(routing_time) : deadline.part(routing_time));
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
      const double reserve =
          saves_time ? deadline.remaining() / 2 : std::min(6 * pricing_time, deadline.remaining() / 2);
      const Shortlist shortlist = search_jointly(network_, Goal::total, starts, temperature_, settings_,
                                                 deadline.part(deadline.remaining() - reserve));
      price_finalists(shortlist, deadline, priced);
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
    // In proportion to the search's own work or, with a time limit, as far as a share of that allows.
    const std::int64_t work = std::int64_t{network_.customers()} * (deadline.limited() ? 1'000'000 : 10'000);
    return tactical_bound(table_, plan, work, deadline.part(deadline.remaining() * 0.5));
  }

  /// Quick prices may have passed a load that its real distribution fails. Exact ones mend that.
  [[nodiscard]] Plan finished(Plan plan) const {
    const auto overloads = [](const Violation& violation) {
      return violation.constraint == Constraint::vehicle_capacity;
    };
    if (!table_.all_demand_is_normal() && std::ranges::any_of(find_violations(table_, plan), overloads)) {
      const SearchSettings exactly{settings_.seed, 1, Precision::exact};
      plan = search_jointly(network_, Goal::tactical, {plan}, temperature_, exactly, Deadline(0.0))
                 .entries()
                 .front()
                 .plan;
    }
    return tidied(table_.instance(), std::move(plan));
  }

  /// The joint stage may come upon cheaper routes than the first did. A saving is fair only against those.
  void improve_routes_first(Cost& routes_first, std::vector<Evaluation>& priced) const {
    const double to_beat = routes_first.tactical() * (1 - 1e-9);
    const Plan plan = schedule_cheaply(table_, distinct_tours(best_of(priced).plan, network_.customers()),
                                       settings_.precision);
    const Evaluation routes = price_routes(table_, plan).evaluation;
    if (routes.feasible() && routes.cost.tactical() < to_beat) {
      routes_first = priced.emplace_back(evaluate(table_, plan)).cost;
    } else if (const Cost& cost = best_of(priced).cost; cost.tactical() < to_beat) {
      routes_first = cost;
    }
  }

  /// Prices on the fine grid those plans that the estimator's error could put first.
  void price_finalists(const Shortlist& shortlist, const Deadline& deadline,
                       std::vector<Evaluation>& priced) const {
    deadline.report({"pricing the best plans"});
    const std::vector<Shortlist::Entry>& entries = shortlist.entries();
    const Cost& scale = priced.front().cost;
    const double close = entries.front().cost + 0.003 * (scale.tactical() + std::abs(scale.purchasing));
    const int most = network_.customers() > 100 ? 2 : static_cast<int>(entries.size());
    const auto count = std::min<int>(
        most, std::ranges::upper_bound(entries, close, {}, &Shortlist::Entry::cost) - entries.begin());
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
  Network network_;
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
