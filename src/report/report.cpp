#include "milkrun/report.hpp"

#include <fmt/core.h>

#include "output/wording.hpp"
#include "report/answer.hpp"
#include "report/assumptions.hpp"
#include "report/cost_tables.hpp"
#include "report/page_data.hpp"
#include "report/page_numbers.hpp"
#include "report/plant_words.hpp"
#include "report/policy_section.hpp"
#include "solver/routes_first.hpp"
#include "support/text.hpp"

namespace milkrun {
namespace {

/// A calendar with more columns than this needs the page's whole width.
constexpr int periods_beside_map = 10;

std::string subtitle(const InstanceData& data, const Evaluation& evaluation) {
  return fmt::format("{} · {} · repeats every {}", typeset(counted(std::ssize(data.customers), "customer")),
                     counted(std::ssize(evaluation.routes), "route"),
                     data.periods == 7 ? "week" : counted(data.periods, period_noun(data)));
}

struct Comparison {
  std::optional<Cost> routes_first = {};
  std::string caveat = {};
};

/// A saving is stated only where it is fair: for a plan that keeps the limits, and against routes at least as
/// cheap as its own. A search that was too short would otherwise pass its weakness off as a saving.
Comparison compare_with_routes_first(const Instance& instance, const Evaluation& evaluation,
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

/// `provenance` says where the plan came from, and what is proven of it.
std::string plan_page(const Instance& instance, const Solution& solution, const Html& result,
                      const std::string& provenance, const ReportOptions& options) {
  const InstanceData& data = instance.data();
  const Evaluation& evaluation = solution.evaluation;
  const std::string name = data.name.empty() ? data.producer.id : data.name;
  const std::vector<std::string> assumed = assumptions(data, evaluation);
  const bool compared = options.policies && options.policies->runs.size() > 1;
  return assemble_page("plan", name + ": delivery plan",
                       {{"name", name},
                        {"subtitle", subtitle(data, evaluation)},
                        {"violations", violations_notice(evaluation)},
                        {"lead", lead_paragraph(data, solution)},
                        {"policy_lead", compared ? policy_lead(data, *options.policies) : Html()},
                        {"policy_link", compared ? element("a", "Storage", {{"href", "#policies"}}) : Html()},
                        {"policies", compared ? policy_section(data, *options.policies) : Html()},
                        {"figures", headline_figures(data, solution)},
                        {"warnings", warnings_notice(data, evaluation, options.warnings)},
                        {"breakdown", breakdown_table(data, solution)},
                        {"cycle_class", data.periods > periods_beside_map ? "long-cycle" : ""},
                        {"in_quantity", data.units.quantity.empty() ? "" : ", in " + data.units.quantity},
                        {"balance", balance_text(data, evaluation)},
                        {"rule", rule_guide(data)},
                        {"rule_in_words", rules_in_words(data, evaluation.purchasing)},
                        {"market", market_table(data, evaluation.purchasing)},
                        {"provenance", provenance},
                        {"assumptions", sentence_list(assumed, assumed.size())},
                        {"result", result},
                        {"setting", setting_data(instance)}});
}

}  // namespace

std::string html_report(const Instance& instance, const Evaluation& evaluation,
                        const ReportOptions& options) {
  const auto [routes_first, caveat] = compare_with_routes_first(instance, evaluation, options);
  const std::string provenance = "The plan was priced as it was given; a cheaper one may exist. " + caveat;
  return plan_page(instance, {.evaluation = evaluation, .routes_first = routes_first},
                   result_data(instance, evaluation), provenance, options);
}

std::string html_report(const Instance& instance, const Solution& solution, const ReportOptions& options) {
  const std::string provenance =
      fmt::format("The plan was found by the {} method. {} {}", method_name(solution.method),
                  outcome_text(solution), typeset(bound_text(instance.data(), solution).value_or("")));
  return plan_page(instance, solution, result_data(instance, solution), provenance, options);
}

}  // namespace milkrun
