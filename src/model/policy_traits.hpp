#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include "milkrun/policy.hpp"

namespace milkrun {

/// How long a policy takes to decide a day, from the least time up.
enum class Pace {
  instant,
  quick,  ///< It looks its choices up in tables.
  slow,   ///< It searches, so that a run can afford few days.
};

/// What a policy needs and gives. Other code asks this, and never which policy it has.
struct PolicyTraits {
  DeliveryPolicy policy;
  std::string_view name;
  Pace pace;
  /// It weighs all the stock and the weather. So it needs each customer on one route and a reading of every
  /// tank, uses forecasts and recent days, and gives reasons. Only a simulation can tell its cost: `evaluate`
  /// predicts that of a policy which does not adapt.
  bool adapts = false;
  /// It makes its own trips in place of the plan's. So it can heed a day's exceptions, and gives an outlook
  /// and the customers at risk.
  bool plans_trips = false;
};

inline constexpr std::array<PolicyTraits, 3> all_policies{{
    {.policy = DeliveryPolicy::fixed, .name = "fixed", .pace = Pace::instant},
    {.policy = DeliveryPolicy::flexible, .name = "flexible", .pace = Pace::quick, .adapts = true},
    {.policy = DeliveryPolicy::daily,
     .name = "daily",
     .pace = Pace::slow,
     .adapts = true,
     .plans_trips = true},
}};

const PolicyTraits& traits_of(DeliveryPolicy policy);
std::vector<std::string> policy_names();
/// Policies that run on the same days can afford only as many as this one.
DeliveryPolicy slowest_of(std::span<const DeliveryPolicy> policies);

}  // namespace milkrun
