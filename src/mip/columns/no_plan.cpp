#include "mip/columns/no_plan.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.hpp"

namespace milkrun {
namespace {

std::vector<std::string> customer_reasons(const Catalogue& catalogue) {
  const InstanceData& data = catalogue.table().instance().data();
  std::vector<bool> served(data.customers.size());
  std::vector<bool> alone(data.customers.size());
  for (const Group& group : catalogue.groups()) {
    for (const int customer : group.customers) served[customer] = true;
    if (group.customers.size() == 1) alone[group.customers.front()] = true;
  }
  std::vector<std::string> unserved;
  std::vector<std::string> dependent;
  for (std::size_t customer = 0; customer < served.size(); ++customer) {
    if (!alone[customer]) (served[customer] ? dependent : unserved).push_back(data.customers[customer].id);
  }
  std::vector<std::string> reasons;
  if (!unserved.empty()) {
    reasons.push_back(fmt::format("No route to {} keeps to the roads, the tanks and the vehicles' limits.",
                                  listed(unserved, "or")));
  }
  if (!dependent.empty()) {
    reasons.push_back(fmt::format("The roads and the vehicles' limits allow {} only on a shared route.",
                                  listed(dependent)));
  }
  return reasons;
}

}  // namespace

void report_no_plan(const Catalogue& catalogue, bool exhausted) {
  std::vector<std::string> reasons = customer_reasons(catalogue);
  for (const Vehicle& vehicle : catalogue.table().instance()->vehicles) {
    if (!vehicle.max_trips_per_period) continue;
    reasons.push_back(fmt::format("The max_trips_per_period of {} is {}; a higher limit may allow a plan.",
                                  vehicle.id, *vehicle.max_trips_per_period));
  }
  const bool proven = exhausted && catalogue.complete();
  if (!proven) reasons.emplace_back("The search stopped at a limit before it had tried every plan.");
  throw InfeasibleError(std::move(reasons), proven);
}

}  // namespace milkrun
