#include "report/plant_words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "model/calendar.hpp"
#include "model/seasons.hpp"
#include "output/wording.hpp"
#include "report/page_numbers.hpp"

namespace milkrun {
namespace {

std::string rule_sentence(const InstanceData& data, const BuyingRule& rule) {
  const bool regimes = data.producer.supply.regimes.size() > 1;
  return fmt::format("{} {}{}: {}.", follows_weekdays(data) ? "On" : "In", period_name(data, rule.period),
                     regimes ? " (" + regime_name(data, rule.regime) + ")" : "",
                     typeset(buying_rule_text(data, rule)));
}

}  // namespace

std::string balance_text(const InstanceData& data, const Evaluation& evaluation) {
  double made = 0;
  for (int period = 0; period < data.periods; ++period) made += data.producer.supply.mean(period);
  const auto amount = [&](double value) {
    return typeset(figure(value, std::max(made, evaluation.delivered)));
  };
  return fmt::format(
      "In an average {} the plant makes {} {} and delivers {}. It buys {} to cover shortfalls and sells {} "
      "of surplus.",
      cycle_noun(data), amount(made), data.units.quantity.empty() ? "units" : data.units.quantity,
      amount(evaluation.delivered), amount(evaluation.purchasing.bought), amount(evaluation.purchasing.sold));
}

std::string rule_guide(const InstanceData& data) {
  return fmt::format(
      "Each {0}, take the stock, add the {0}'s supply and subtract its loads. If that is below the first "
      "number{1}, buy "
      "up to the second. Sell what does not fit in the store of {2}.",
      period_noun(data), data.producer.supply.regimes.size() > 1 ? " for the current weather" : "",
      page_amount(data.producer.capacity, data.units.quantity));
}

Html rules_in_words(const InstanceData& data, const Purchasing& purchasing) {
  if (has_seasons(data)) {
    return element("p",
                   "The rule differs for each cycle of the year. An export of the plan lists them all, and "
                   "any rule marked * in full, as two numbers do not describe it.",
                   {{"class", "muted"}});
  }
  std::vector<std::string> all;
  std::vector<std::string> exceptions;
  for (const BuyingRule& rule : purchasing.policy) {
    all.push_back(rule_sentence(data, rule));
    if (!rule.simple) exceptions.push_back(all.back());
  }
  Html words =
      element("details", element("summary", "The whole rule in words") + sentence_list(all, all.size()),
              {{"class", "long on-screen"}});
  if (exceptions.empty()) return words;
  const Html note = element(
      "p", "* Here two numbers do not describe the best rule (it is not of the (s, S) form). In full:");
  return element("div", note + sentence_list(exceptions, 3), {{"id", "rule-exceptions"}}) + words;
}

}  // namespace milkrun
