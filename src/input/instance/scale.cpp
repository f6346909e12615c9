#include "input/instance/scale.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.hpp"

namespace milkrun::input {

Balance balance_of(const InstanceData& data) {
  Balance balance;
  for (int period = 0; period < data.periods; ++period) {
    balance.supply += data.producer.supply.mean(period) / data.periods;
    for (const Customer& customer : data.customers)
      balance.demand += customer.demand[period].mean / data.periods;
  }
  return balance;
}

std::vector<Problem> doubt_scale(const InstanceData& data) {
  constexpr double suspect_ratio = 20;  // Below the 33 kWh in a kg of hydrogen, the least of the usual slips.
  const auto [demand, supply] = balance_of(data);
  std::vector<Problem> doubts;
  if (std::min(demand, supply) > 0 && std::max(demand, supply) > suspect_ratio * std::min(demand, supply)) {
    doubts.push_back(
        {"", "producer.supply",
         fmt::format(
             "has a mean of {}, against a total demand of {}; check that both are per period and in one unit",
             readable(supply), readable(demand))});
  }
  const double largest = std::ranges::max(data.vehicles, {}, &Vehicle::capacity).capacity;
  if (const double loads = demand / largest / static_cast<double>(data.customers.size());
      loads > suspect_ratio) {
    doubts.push_back({"", "vehicles",
                      fmt::format("carry at most {}, so an average customer needs {} loads a period; check "
                                  "that this is in the unit of demand",
                                  readable(largest), readable(loads))});
  }
  return doubts;
}

}  // namespace milkrun::input
