#pragma once

#include <algorithm>
#include <cstdint>

#include "milkrun/simulate.hpp"
#include "model/policy_traits.hpp"

namespace milkrun {

/// How many cycles to draw if the user does not say. A policy that plans is slower by the day, and a large
/// network needs fewer days for the same precision.
inline std::int64_t default_cycles(const Instance& instance, DeliveryPolicy policy, bool trace = false) {
  constexpr std::int64_t customer_days = 5'000'000;       // A second or two of the flexible policy.
  constexpr std::int64_t traced_days = 3640;              // Ten years, in a file of some megabytes.
  constexpr std::int64_t planned_customer_days = 18'200;  // Two years of 25 customers, in some ten seconds.
  const Pace pace = traits_of(policy).pace;
  if (pace == Pace::slow)
    return std::clamp<std::int64_t>(planned_customer_days / instance.customer_count(), 112, 1456) /
               instance->periods +
           1;
  const std::int64_t affordable = customer_days / instance.customer_count() / instance->periods;
  if (trace) return std::min(affordable, traced_days / instance->periods);
  return pace == Pace::instant ? SimulateOptions{}.cycles : std::clamp<std::int64_t>(affordable, 320, 10'000);
}

}  // namespace milkrun
