#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "model/calendar.hpp"
#include "model/seasons.hpp"
#include "output/summary/sections.hpp"
#include "output/terminal_text.hpp"
#include "output/text_table.hpp"
#include "output/wording.hpp"
#include "support/text.hpp"

namespace milkrun::summary {
namespace {

int regime_count(const InstanceData& data) { return static_cast<int>(data.producer.supply.regimes.size()); }

std::string period_heading(const InstanceData& data, int period) {
  return data.periods == 7 || !follows_weekdays(data) ? period_name(data, period)
                                                      : period_label(data, period);
}

/// "calm (supply up to 400 kg; 20% of days)"
std::string regime_heading(const InstanceData& data, int regime) {
  const Supply& supply = data.producer.supply;
  std::string band;
  if (const auto& top = supply.regimes[regime].up_to) {
    band = fmt::format("supply up to {}; ", with_unit(*top, data.units.quantity));
  } else if (regime > 0 && supply.regimes[regime - 1].up_to) {
    band =
        fmt::format("supply above {}; ", with_unit(*supply.regimes[regime - 1].up_to, data.units.quantity));
  }
  if (!band.empty() && varies_by_month(supply.seasons)) band.insert(band.size() - 2, " in an average month");
  return fmt::format("{} ({}{} of {}s)", regime_name(data, regime), band,
                     percent(supply.regime_shares()[regime], 0), period_noun(data));
}

/// A line for each period of one regime, or a single one if they all agree.
std::string rules_in_words(const InstanceData& data, const Purchasing& purchasing, int regime, int indent) {
  std::vector<std::string> clauses;
  std::size_t width = 0;
  for (const BuyingRule& rule : purchasing.policy) {
    if (rule.regime != regime) continue;
    clauses.push_back(buying_rule_text(data, rule) + (rule.simple ? "" : " *"));
    width = std::max(width, period_heading(data, rule.period).size());
  }
  if (std::count(clauses.begin(), clauses.end(), clauses.front()) == data.periods) {
    return wrapped(clauses.front(), fmt::format("{:{}}every {}  ", "", indent, period_noun(data)));
  }
  std::string text;
  for (int period = 0; period < data.periods; ++period) {
    text += wrapped(clauses[period],
                    fmt::format("{:{}}{:<{}}  ", "", indent, period_heading(data, period), width));
  }
  return text;
}

/// For more rules than anyone would read as sentences.
std::string rules_as_table(const InstanceData& data, const Purchasing& purchasing, int cycle,
                           std::string corner) {
  std::vector<TextTable::Column> columns{TextTable::left(std::move(corner))};
  for (int regime = 0; regime < regime_count(data); ++regime)
    columns.push_back(TextTable::right(regime_name(data, regime)));
  TextTable table(columns);
  std::vector<std::string> row;
  for (const BuyingRule& rule : purchasing.policy) {
    if (rule.cycle != cycle) continue;
    if (rule.regime == 0) row = {period_heading(data, rule.period)};
    row.push_back(fmt::format("{}{} / {}", rule.simple ? "" : "* ", readable(rule.reorder_below),
                              readable(rule.order_up_to)));
    if (sells_early(data, rule)) row.back() += " / " + readable(rule.sell_above);
    if (rule.regime + 1 == regime_count(data)) table.add_row(row);
  }
  return table.folded(1);
}

std::string rule_tables(const InstanceData& data, const Purchasing& purchasing, Detail detail) {
  const Year year(data);
  std::string text = "Below the first figure, buy up to the second; above a third, sell down to it. ";
  text += year.seasonal() ? fmt::format(
                                "The rule follows the date: these are for the middle of a month{}. `milkrun "
                                "today` applies the day's own, and `milkrun export` lists them all.",
                                detail == Detail::brief ? ", and --full shows all twelve" : "")
                          : "--full puts each rule in words.";
  text = wrapped(text, "  ");
  for (int month = 0; month < year.months(); month += detail == Detail::full ? 1 : months_a_year / 2)
    text += rules_as_table(data, purchasing, year.middle_cycle(month),
                           year.seasonal() ? std::string(month_name(month)) : "");
  if (regime_count(data) == 1) return text;
  text += "  The regimes:\n";
  for (int regime = 0; regime < regime_count(data); ++regime)
    text += wrapped(regime_heading(data, regime), "    ");
  return text;
}

std::string market_results(const InstanceData& data, const Purchasing& purchasing) {
  const auto amount = [&](double quantity) {
    const bool negligible = quantity < 1e-5 * data.producer.supply.mean(0);
    return negligible ? "nothing" : with_unit(quantity, data.units.quantity);
  };
  std::string text =
      fmt::format("In a mean {} the plant buys {} in {:.2f} orders and sells {}. It is short on {} of {}s.",
                  cycle_noun(data), amount(purchasing.bought), purchasing.orders, amount(purchasing.sold),
                  percent(purchasing.shortage_probability), period_noun(data));
  if (purchasing.unconverged_gap) {
    text += fmt::format(" The calculation stopped at its limit, so the best rule may cost up to {} less.",
                        with_unit(*purchasing.unconverged_gap, data.units.currency));
  }
  return wrapped(text, "  ");
}

}  // namespace

std::string buying(const InstanceData& data, const Purchasing& purchasing, Detail detail) {
  constexpr std::size_t most_sentences = 35;
  std::string text =
      fmt::format("\nBuying: each {0}, take the plant's stock plus supply less loads. Below 0 is short\n",
                  period_noun(data));
  if (has_seasons(data) || (detail == Detail::brief && purchasing.policy.size() > most_sentences)) {
    text += rule_tables(data, purchasing, detail);
  } else if (regime_count(data) == 1) {
    text += rules_in_words(data, purchasing, 0, 2);
  } else {
    for (int regime = 0; regime < regime_count(data); ++regime) {
      text +=
          wrapped("In " + regime_heading(data, regime), "  ") + rules_in_words(data, purchasing, regime, 4);
    }
  }
  if (std::any_of(purchasing.policy.begin(), purchasing.policy.end(),
                  [](const auto& rule) { return !rule.simple; })) {
    text += wrapped(
        "Here the best rule is not of the (s, S) form, with one level to buy below and one to buy up to.",
        "  * ");
  }
  text +=
      wrapped(data.producer.capacity > 0 ? fmt::format("Always sell what exceeds the store of {}.",
                                                       with_unit(data.producer.capacity, data.units.quantity))
                                         : "There is no store, so sell any surplus.",
              "  ");
  return text + market_results(data, purchasing);
}

}  // namespace milkrun::summary
