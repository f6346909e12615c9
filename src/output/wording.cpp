#include "output/wording.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "model/calendar.hpp"
#include "model/correlation.hpp"
#include "model/seasons.hpp"
#include "support/text.hpp"

namespace milkrun {
namespace {

/// Costs closer than this share of their size differ only by rounding.
constexpr double same_cost = 1e-7;

std::string trade_text(const Trade& trade, const std::string& unit) {
  const std::string range =
      trade.from == trade.to ? "at " + with_unit(trade.from, unit)
                             : fmt::format("from {} to {}", readable(trade.from), with_unit(trade.to, unit));
  return fmt::format("{}, {} to {}", range, trade.target > trade.to ? "buy up" : "sell down",
                     with_unit(trade.target, unit));
}

}  // namespace

std::string figure(double value, double largest) {
  const double size = std::abs(largest);
  const int decimals = size == 0 || size >= 100 || !std::isfinite(size)
                           ? 0
                           : std::min(12, 3 - static_cast<int>(std::floor(std::log10(size))));
  const std::string text = fmt::format("{:.{}f}", value, decimals);
  const bool negative_zero = text.front() == '-' && text.find_first_not_of("-0.") == std::string::npos;
  return negative_zero ? text.substr(1) : text;
}

std::string percent(double share, int decimals) { return fmt::format("{:.{}f}%", 100 * share, decimals); }

std::string with_unit(const std::string& number, const std::string& unit) {
  return unit.empty() ? number : number + " " + unit;
}

std::string with_unit(double value, const std::string& unit) { return with_unit(readable(value), unit); }

std::string heading_with_unit(std::string_view heading, const std::string& unit) {
  return unit.empty() ? std::string(heading) : fmt::format("{} ({})", heading, unit);
}

std::string seconds_text(double seconds) {
  if (seconds < 100) return fmt::format("{:.{}f} s", seconds, seconds < 1 ? 2 : 1);
  const auto whole = std::llround(seconds);
  return fmt::format("{} min {} s", whole / 60, whole % 60);
}

std::string_view period_noun(const InstanceData& data) { return follows_weekdays(data) ? "day" : "period"; }

std::string_view cycle_noun(const InstanceData& data) { return data.periods == 7 ? "week" : "cycle"; }

std::string unit_noun(const InstanceData& data) {
  return data.units.quantity.empty() ? "unit" : data.units.quantity;
}

std::string distance_unit(const InstanceData& data) {
  return data.units.distance.empty() && data.geographic && data.distances.empty() ? "km"
                                                                                  : data.units.distance;
}

std::string stops_text(const InstanceData& data, const Route& route) {
  std::string text;
  for (const int stop : route.stops) text += (text.empty() ? "" : " > ") + data.customers[stop].id;
  return text;
}

std::string regime_name(const InstanceData& data, int regime) {
  const std::string& name = data.producer.supply.regimes[regime].name;
  return name.empty() ? fmt::format("regime {}", regime + 1) : name;
}

bool sells_early(const InstanceData& data, const BuyingRule& rule) {
  return rule.sell_above < data.producer.capacity * (1 - 1e-9);
}

std::string buying_rule_text(const InstanceData& data, const BuyingRule& rule) {
  const std::string& unit = data.units.quantity;
  const std::string target = with_unit(rule.order_up_to, unit);
  std::string text =
      rule.order_up_to <= 0 ? "if short, buy only what is missing" : "if short, buy up to " + target;
  if (!rule.simple) {
    const std::size_t shown = std::min<std::size_t>(rule.trades.size(), 6);
    for (std::size_t index = 0; index < shown; ++index) text += "; " + trade_text(rule.trades[index], unit);
    if (shown < rule.trades.size()) text += "; further ranges are in the plan file";
  } else if (rule.reorder_below > 0) {
    text = fmt::format("below {}, buy up to {}", with_unit(rule.reorder_below, unit), target);
  }
  if (sells_early(data, rule)) {
    text += "; sell what exceeds " + with_unit(rule.sell_above, unit);
  }
  return text;
}

std::string outcome_text(const Solution& solution) {
  switch (solution.outcome) {
    case Outcome::optimal:
      return "This plan is optimal: it is proven that none has a lower total cost.";
    case Outcome::time_limit:
      return "Stopped at the time limit. This is the best plan found; it is not proven optimal.";
    case Outcome::interrupted:
      return "Interrupted. This is the best plan found so far; it is not proven optimal.";
    case Outcome::finished:
      break;
  }
  return "The method ran to its end. This is the best plan found; it is not proven optimal.";
}

std::optional<std::string> bound_text(const InstanceData& data, const Solution& solution) {
  if (!solution.tactical_bound) {
    if (solution.why_no_bound.empty()) return {};
    return fmt::format("No bound is given, as {}.", solution.why_no_bound);
  }
  const double bound = *solution.tactical_bound;
  const double tactical = solution.evaluation.cost.tactical();
  const std::string proof = fmt::format(
      "Transport, holding and emergency together cost at least {} per {} in any plan with fixed levels "
      "(proven)",
      with_unit(bound, data.units.currency), cycle_noun(data));
  if (tactical - bound <= same_cost * tactical) return proof + ", and this plan reaches that.";
  const std::string spent = with_unit(tactical, data.units.currency);
  if (bound <= 0) return fmt::format("{}; this plan spends {}.", proof, spent);
  return fmt::format("{}; this plan spends {}, or {} more.", proof, spent, percent(tactical / bound - 1, 2));
}

std::string saving_share(double saving, double routes_first) {
  const std::string share = percent(routes_first > 0 ? std::abs(saving) / routes_first : 0);
  return share == percent(0) ? "" : share;
}

std::optional<std::string> saving_text(const InstanceData& data, const Solution& solution) {
  if (!solution.routes_first) return {};
  const double other = solution.routes_first->total();
  const double saving = other - solution.evaluation.cost.total();
  const std::string_view start = "Planning routes first and purchasing afterwards";
  if (std::abs(saving) <= same_cost * std::abs(other)) return fmt::format("{} costs the same.", start);
  // With as many decimals as the totals have.
  const std::string amount = figure(std::abs(saving), other);
  if (amount == figure(0, other)) return fmt::format("{} costs nearly the same.", start);
  const std::string& currency = data.units.currency;
  const std::string share = saving_share(saving, other);
  return fmt::format("{} costs {} per {}; this plan {} {}{}.", start, with_unit(other, currency),
                     cycle_noun(data), saving > 0 ? "saves" : "is dearer by", with_unit(amount, currency),
                     share.empty() ? "" : " (" + share + ")");
}

}  // namespace milkrun
