#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "milkrun/evaluate.hpp"
#include "milkrun/instance.hpp"
#include "milkrun/solve.hpp"

// Results in plain words, shared by the terminal summary and the report. Nothing here is escaped.
namespace milkrun {

/// `value` with as many decimals as give `largest` about four digits, so that a column lines up.
std::string figure(double value, double largest);
/// A share as "95.0%".
std::string percent(double share, int decimals = 1);
/// "390 kg", or "390" if the unit is empty.
std::string with_unit(double value, const std::string& unit);
std::string with_unit(const std::string& number, const std::string& unit);
/// "Load (kg)", or "Load" if the unit is empty.
std::string heading_with_unit(std::string_view heading, const std::string& unit);
/// "0.05 s", "12.0 s", "3 min 20 s".
std::string seconds_text(double seconds);

/// "day" in a cycle of whole weeks, else "period".
std::string_view period_noun(const InstanceData& data);
/// "week" for a cycle of 7 periods, else "cycle".
std::string_view cycle_noun(const InstanceData& data);
/// The name of the quantity's unit, or "unit".
std::string unit_noun(const InstanceData& data);
/// As named, or "km" where distances come from latitude and longitude.
std::string distance_unit(const InstanceData& data);
/// "Emmen > Assen".
std::string stops_text(const InstanceData& data, const Route& route);
/// The regime's own name, or "regime 2".
std::string regime_name(const InstanceData& data, int regime);

/// Whether the rule sells before the store is full.
bool sells_early(const InstanceData& data, const BuyingRule& rule);
/// A clause such as "below 340 kg, buy up to 795 kg", about the plant's position in one period and regime.
std::string buying_rule_text(const InstanceData& data, const BuyingRule& rule);

/// A sentence on how the method ended, and what that does and does not prove.
std::string outcome_text(const Solution& solution);
/// A sentence on the proven bound, if there is one or the case can have none.
std::optional<std::string> bound_text(const InstanceData& data, const Solution& solution);
/// The saving as a percentage of the routes-first total; empty if that total is not positive or it rounds to
/// 0.
std::string saving_share(double saving, double routes_first);
/// A sentence on the saving over planning routes first, if that is known.
std::optional<std::string> saving_text(const InstanceData& data, const Solution& solution);

}  // namespace milkrun
