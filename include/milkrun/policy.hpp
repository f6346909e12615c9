#pragma once

#include <string_view>

namespace milkrun {

/// How each day's deliveries and trade follow from a plan. docs/policies.md describes each.
enum class DeliveryPolicy {
  fixed,     ///< The paper's: every planned trip runs, and fills each tank to its level.
  flexible,  ///< The plan's routes and days, with quantities, skips and trade chosen from the readings.
  daily,     ///< New routes each morning, from a plan of the coming days.
};

/// The command line's name of a policy, and the reverse (or an InputError).
std::string_view policy_name(DeliveryPolicy policy);
DeliveryPolicy parse_policy(std::string_view name);

}  // namespace milkrun
