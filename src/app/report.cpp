#include "app/report.hpp"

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

std::optional<YearRange> years_to_show(const Instance& instance, const Evaluation& evaluation,
                                       const std::optional<YearRange>& known) {
  return known || !evaluation.feasible() ? known : year_range(instance, evaluation);
}

}  // namespace

std::string app::report_of(const Instance& instance, const Evaluation& evaluation,
                           const std::optional<YearRange>& years, const ReportOptions& options) {
  return plan_page(instance, evaluation, compare_with_routes_first(instance, evaluation, options),
                   years_to_show(instance, evaluation, years), options);
}

std::string app::report_of(const Instance& instance, const Solution& solution,
                           const std::optional<YearRange>& years, const ReportOptions& options) {
  return plan_page(instance, solution, years_to_show(instance, solution.evaluation, years), options);
}

std::string html_report(const Instance& instance, const Evaluation& evaluation,
                        const ReportOptions& options) {
  return app::report_of(instance, evaluation, {}, options);
}

std::string html_report(const Instance& instance, const Solution& solution, const ReportOptions& options) {
  return app::report_of(instance, solution, {}, options);
}

}  // namespace milkrun
