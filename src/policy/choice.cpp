#include "policy/choice.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "policy/daily.hpp"
#include "policy/fixed.hpp"
#include "policy/flexible.hpp"
#include "support/text.hpp"

namespace milkrun {
namespace {

/// In the order of `DeliveryPolicy`.
constexpr std::array<std::string_view, 3> policy_names{"fixed", "flexible", "daily"};

}  // namespace

std::string_view policy_name(DeliveryPolicy policy) {
  return policy_names.at(static_cast<std::size_t>(policy));
}

DeliveryPolicy parse_policy(std::string_view name) {
  const auto* const found = std::ranges::find(policy_names, name);
  if (found != policy_names.end()) return static_cast<DeliveryPolicy>(found - policy_names.begin());
  throw InputError("", "policy",
                   fmt::format("\"{}\" is not a policy; use {}", name,
                               listed({policy_names.begin(), policy_names.end()}, "or")));
}

std::unique_ptr<simulation::Policy> policy::prepare(DeliveryPolicy policy, const simulation::Setting& setting,
                                                    int threads, const Deadline& deadline) {
  if (policy == DeliveryPolicy::fixed) return fixed_policy(setting);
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
  return (policy == DeliveryPolicy::daily ? daily_policy : flexible_policy)(setting, threads, deadline);
}

}  // namespace milkrun
