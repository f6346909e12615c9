#include "policy/choice.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/policy_traits.hpp"
#include "policy/daily.hpp"
#include "policy/fixed.hpp"
#include "policy/flexible.hpp"

namespace milkrun::policy {
namespace {

void require_room_to_adapt(DeliveryPolicy policy, const simulation::Setting& setting) {
  if (setting.idealised) {
    throw InputError(
        "", "idealised",
        fmt::format("applies to the fixed policy only, as the {} policy has no model to agree with; "
                    "leave one of them out",
                    policy_name(policy)));
  }
  const std::vector<Violation>& violations = setting.evaluation.violations;
  if (const auto fault = std::ranges::find(violations, Constraint::coverage, &Violation::constraint);
      fault != violations.end())
    throw InputError("", "plan",
                     fmt::format("{} The {} policy cannot run until that is mended.", fault->message,
                                 policy_name(policy)));
}

}  // namespace

std::unique_ptr<simulation::Policy> prepare(DeliveryPolicy policy, const simulation::Setting& setting,
                                            int threads, const Deadline& deadline) {
  if (traits_of(policy).adapts) require_room_to_adapt(policy, setting);
  switch (policy) {
    case DeliveryPolicy::flexible:
      return flexible_policy(setting, threads, deadline);
    case DeliveryPolicy::daily:
      return daily_policy(setting, threads, deadline);
    case DeliveryPolicy::fixed:
      break;
  }
  return fixed_policy(setting);
}

}  // namespace milkrun::policy
