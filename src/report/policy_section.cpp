#include "report/policy_section.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "output/study/policy_output.hpp"
#include "output/wording.hpp"
#include "report/page_data.hpp"
#include "report/page_numbers.hpp"

namespace milkrun {
namespace {

Html saving_cards(const InstanceData& data, const PolicyComparison& comparison) {
  const Simulation& baseline = comparison.runs.front();
  const double size = baseline.adjusted_total.mean;
  Html cards;
  for (std::size_t index = 0; index < comparison.runs.size(); ++index) {
    const Simulation& run = comparison.runs[index];
    const std::string name(policy_name(run.policy));
    cards +=
        figure_card(fmt::format("Cost per {}, {}", cycle_noun(data), name),
                    exact_figure(run.adjusted_total.mean, size, "policy-" + name), data.units.currency,
                    run.replay ? "replayed, with the stock settled" : "simulated, with the stock settled");
    if (index == 0 || run.interrupted || baseline.interrupted) continue;
    const Estimate& saving = comparison.savings[index];
    cards += figure_card(
        fmt::format("Saving per {}{}", cycle_noun(data), comparison.runs.size() > 2 ? ", " + name : ""),
        exact_figure(saving.mean, size, "saving-" + name), data.units.currency,
        saving.margin ? typeset("± " + figure(*saving.margin, size)) + ", with 95% confidence"
                      : "too few days for an interval");
  }
  return cards;
}

}  // namespace

Html policy_lead(const InstanceData& data, const PolicyComparison& comparison) {
  Html lead = fmt::format("That is with fixed levels. In {}: ", days_text(data, comparison.runs.front()));
  for (std::size_t run = 1; run < comparison.runs.size(); ++run) {
    lead += element("b", typeset(policy_saving_text(data, comparison, run))) + " ";
  }
  return element("p", lead + element("a", "See how.", {{"href", "#policies"}}), {{"class", "lead"}});
}

Html policy_section(const InstanceData& data, const PolicyComparison& comparison) {
  return fill_part(
      "plan/policies.html",
      {{"days", days_text(data, comparison.runs.front())},
       {"cards", saving_cards(data, comparison)},
       {"warnings", comparison.warnings.empty()
                        ? Html()
                        : element("div", sentence_list(comparison.warnings), {{"class", "card notice"}})},
       {"table", page_table(policy_figures(data, comparison), "policy-figures")},
       {"in_quantity", data.units.quantity.empty() ? "" : ", in " + data.units.quantity},
       {"stretch", stretch_data(data, comparison)}});
}

}  // namespace milkrun
