#include "report/plan_page.hpp"

#include <fmt/core.h>

#include "output/tile_server.hpp"
#include "output/wording.hpp"
#include "report/answer.hpp"
#include "report/assumptions.hpp"
#include "report/cost_tables.hpp"
#include "report/map_card.hpp"
#include "report/page_data.hpp"
#include "report/page_numbers.hpp"
#include "report/plant_words.hpp"
#include "report/policy_section.hpp"
#include "report/year_section.hpp"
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

/// `provenance` says where the plan came from, and what is proven of it.
std::string page_of(const Instance& instance, const Solution& solution, const Html& result,
                    const std::string& provenance, const std::optional<YearRange>& years,
                    const ReportOptions& options) {
  const InstanceData& data = instance.data();
  const Evaluation& evaluation = solution.evaluation;
  const std::string name = data.name.empty() ? data.producer.id : data.name;
  const std::vector<std::string> assumed = assumptions(data, evaluation);
  const bool compared = options.policies && options.policies->runs.size() > 1;
  const std::string origin = tile_origin(options.tiles);
  return assemble_page(
      "plan", name + ": delivery plan",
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
       {"years", years ? year_card(data, *years) : Html()},
       {"month_link", evaluation.months.empty() ? Html() : element("a", "Months", {{"href", "#months"}})},
       {"months", month_section(data, evaluation)},
       {"cycle_class", data.periods > periods_beside_map ? "long-cycle" : ""},
       {"in_quantity", data.units.quantity.empty() ? "" : ", in " + data.units.quantity},
       {"balance", balance_text(data, evaluation)},
       {"rule", rule_guide(data)},
       {"rule_in_words", rules_in_words(data, evaluation.purchasing)},
       {"market", market_table(data, evaluation.purchasing)},
       {"provenance", provenance},
       {"assumptions", sentence_list(assumed, assumed.size())},
       {"result", result},
       {"map", map_card(options)},
       {"setting", setting_data(instance)}},
      origin);
}

}  // namespace

std::string plan_page(const Instance& instance, const Evaluation& evaluation, const RoutesFirst& routes_first,
                      const std::optional<YearRange>& years, const ReportOptions& options) {
  const std::string provenance =
      "The plan was priced as it was given; a cheaper one may exist. " + routes_first.caveat;
  return page_of(instance, {.evaluation = evaluation, .routes_first = routes_first.cost},
                 result_data(instance, evaluation), provenance, years, options);
}

std::string plan_page(const Instance& instance, const Solution& solution,
                      const std::optional<YearRange>& years, const ReportOptions& options) {
  const std::string provenance =
      fmt::format("The plan was found by the {} method. {} {}", method_name(solution.method),
                  outcome_text(solution), typeset(bound_text(instance.data(), solution).value_or("")));
  return page_of(instance, solution, result_data(instance, solution), provenance, years, options);
}

}  // namespace milkrun
