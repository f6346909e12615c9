#include "milkrun/report.hpp"

#include "report/plan_page.hpp"
#include "solver/routes_first.hpp"

namespace milkrun {
namespace {

/// A saving is stated only where it is fair: for a plan that keeps the limits, and against routes at least as
/// cheap as its own. A search that was too short would otherwise pass its weakness off as a saving.
RoutesFirst compare_with_routes_first(const Instance& instance, const Evaluation& evaluation,
                                      const ReportOptions& options) {
  if (!(options.comparison_seconds > 0) || !evaluation.feasible()) return {};
  const Deadline deadline = Deadline({}, options.monitor).at_most(options.comparison_seconds);
  const std::optional<Cost> cost = routes_first_cost(instance, deadline);
  const std::string search = deadline.reached() ? "a search that was cut short" : "a search";
  if (!cost || cost->tactical() > evaluation.cost.tactical() * (1 + 1e-9)) {
    return {{},
            "No saving over planning routes first is stated, since " + search +
                " found no routes as cheap as these."};
  }
  return {cost, "“Routes first” stands for the cheapest routes found by " + search + "."};
}

}  // namespace

std::string html_report(const Instance& instance, const Evaluation& evaluation,
                        const ReportOptions& options) {
  return plan_page(instance, evaluation, compare_with_routes_first(instance, evaluation, options), options);
}

std::string html_report(const Instance& instance, const Solution& solution, const ReportOptions& options) {
  return plan_page(instance, solution, options);
}

}  // namespace milkrun
