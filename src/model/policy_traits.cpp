#include "model/policy_traits.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "milkrun/errors.hpp"
#include "support/text.hpp"

namespace milkrun {

const PolicyTraits& traits_of(DeliveryPolicy policy) {
  return all_policies.at(std::ranges::find(all_policies, policy, &PolicyTraits::policy) -
                         all_policies.begin());
}

std::vector<std::string> policy_names() {
  std::vector<std::string> names(all_policies.size());
  std::ranges::transform(all_policies, names.begin(), &PolicyTraits::name);
  return names;
}

DeliveryPolicy slowest_of(std::span<const DeliveryPolicy> policies) {
  return std::ranges::max(policies, {}, [](DeliveryPolicy policy) { return traits_of(policy).pace; });
}

std::string_view policy_name(DeliveryPolicy policy) { return traits_of(policy).name; }

DeliveryPolicy parse_policy(std::string_view name) {
  const auto* const found = std::ranges::find(all_policies, name, &PolicyTraits::name);
  if (found != all_policies.end()) return found->policy;
  throw InputError("", "policy",
                   fmt::format("\"{}\" is not a policy; use {}", name, listed(policy_names(), "or")));
}

}  // namespace milkrun
