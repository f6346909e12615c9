#include "report/answer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "output/wording.hpp"
#include "report/page_numbers.hpp"
#include "support/text.hpp"

namespace milkrun {
namespace {

Html total_card(const InstanceData& data, const Evaluation& evaluation) {
  const double total = evaluation.cost.total();
  return figure_card(fmt::format("Cost per {}", cycle_noun(data)), exact_figure(total, total, "total"),
                     data.units.currency,
                     total < 0 ? "sales exceed all costs" : "routes and purchasing together");
}

Html per_unit_card(const InstanceData& data, const Evaluation& evaluation) {
  const std::optional<double> cost = evaluation.cost_per_unit();
  if (!cost) return {};
  return figure_card("Cost per " + unit_noun(data), exact_figure(*cost, *cost, "per-unit"),
                     data.units.currency,
                     fmt::format("{} delivered per {}",
                                 page_amount(evaluation.delivered, data.units.quantity), cycle_noun(data)));
}

Html saving_card(const InstanceData& data, const Solution& solution) {
  if (!solution.routes_first) return {};
  const double other = solution.routes_first->total();
  const double saving = other - solution.evaluation.cost.total();
  const bool visible = figure(saving, other) != figure(0, other);
  const bool dearer = visible && saving < 0;
  std::string remark = "the same as planning routes first";
  if (visible) {
    const std::string share = saving_share(saving, other);
    remark = fmt::format("{}{} than planning routes first", share.empty() ? "" : share + " ",
                         dearer ? "more" : "less");
  }
  return figure_card(fmt::format("{} per {}", dearer ? "Extra cost" : "Saving", cycle_noun(data)),
                     exact_figure(dearer ? -saving : saving, other, dearer ? "extra-cost" : "saving"),
                     data.units.currency, remark);
}

Html trips_card(const InstanceData& data, const Evaluation& evaluation) {
  return figure_card(
      fmt::format("Trips per {}", cycle_noun(data)), exact_figure(evaluation.trips(), 0, "trips"), "",
      fmt::format("{} on the busiest {}", evaluation.busiest_period_trips(), period_noun(data)));
}

Html service_card(const Evaluation& evaluation) {
  if (evaluation.customers.empty()) return {};
  const double lowest =
      std::ranges::min(evaluation.customers, {}, &CustomerEvaluation::service_level).service_level;
  return figure_card(
      "Service level",
      element("data", percent(lowest), {{"value", fmt::format("{}", lowest)}, {"id", "service"}}), "",
      "the lowest chance that a tank lasts until its next delivery");
}

}  // namespace

Html lead_paragraph(const InstanceData& data, const Solution& solution) {
  const Evaluation& evaluation = solution.evaluation;
  const double total = evaluation.cost.total();
  const std::string& currency = data.units.currency;
  Html lead = fmt::format("{} {} ", evaluation.feasible() ? "This plan" : "As it stands, this plan",
                          total < 0 ? "earns" : "costs");
  lead += element("b", fmt::format("{} per {}", page_amount(std::abs(total), currency), cycle_noun(data)));
  if (evaluation.delivered > 0) {
    lead += fmt::format(", or {} per {} delivered",
                        page_amount(std::abs(total) / evaluation.delivered, currency), unit_noun(data));
  }
  return lead + ". " + typeset(saving_text(data, solution).value_or(""));
}

Html headline_figures(const InstanceData& data, const Solution& solution) {
  const Evaluation& evaluation = solution.evaluation;
  return total_card(data, evaluation) + per_unit_card(data, evaluation) + saving_card(data, solution) +
         trips_card(data, evaluation) + service_card(evaluation);
}

Html violations_notice(const Evaluation& evaluation) {
  if (evaluation.feasible()) return {};
  std::vector<std::string> sentences;
  sentences.reserve(evaluation.violations.size());
  for (const Violation& violation : evaluation.violations) sentences.push_back(violation.message);
  const Html heading = element("h2", "This plan breaks " + counted(std::ssize(sentences), "limit"));
  return element("div", heading + sentence_list(sentences, 4),
                 {{"id", "violations"}, {"class", "card notice severe"}});
}

Html warnings_notice(const InstanceData& data, const Evaluation& evaluation,
                     const std::vector<Problem>& warnings) {
  std::vector<std::string> sentences;
  if (const std::optional<double> gap = evaluation.purchasing.unconverged_gap) {
    sentences.push_back(
        fmt::format("The buying rule was not worked out to the end: a better one may save up to {} per {}.",
                    page_amount(*gap, data.units.currency), cycle_noun(data)));
  }
  for (Problem warning : warnings) {
    // The page is passed on to people who have no use for the author's folders.
    warning.file = std::filesystem::path(warning.file).filename().string();
    sentences.push_back(warning.text());
  }
  if (sentences.empty()) return {};
  const Html heading = element("h2", counted(std::ssize(sentences), "warning") + " to check");
  return element("div", heading + sentence_list(sentences, 3),
                 {{"id", "warnings"}, {"class", "card notice"}});
}

}  // namespace milkrun
