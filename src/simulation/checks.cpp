#include "simulation/checks.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/seasons.hpp"
#include "model/validation.hpp"
#include "support/text.hpp"

namespace milkrun::simulation {

void require_same_instance(const Instance& instance, const Evaluation& evaluation) {
  const auto periods = static_cast<std::size_t>(instance->periods);
  const Purchasing& purchasing = evaluation.purchasing;
  if (evaluation.customers.size() != instance->customers.size() || purchasing.periods.size() != periods ||
      evaluation.months.empty() == has_seasons(instance.data()) ||
      purchasing.policy.size() != Year(instance.data()).days() * instance->producer.supply.regimes.size() ||
      evaluation.routes.size() != evaluation.plan.routes.size()) {
    throw InputError("the evaluation was made for another instance; evaluate the plan on this one first");
  }
  require_well_formed(instance, evaluation.plan);
}

int customer_index(const Instance& instance, const std::string& id, const std::string& place) {
  const auto found = std::ranges::find(instance->customers, id, &Customer::id);
  if (found != instance->customers.end()) return static_cast<int>(found - instance->customers.begin());
  std::vector<std::string> ids;
  for (const Customer& customer : instance->customers) ids.push_back(customer.id);
  const std::optional<std::string> near = nearest_match(id, ids);
  throw InputError(
      "", place,
      fmt::format("\"{}\" is not a customer; {}", id,
                  near ? fmt::format("did you mean \"{}\"?", *near) : "use an id from the instance"));
}

}  // namespace milkrun::simulation
