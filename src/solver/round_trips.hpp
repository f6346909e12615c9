#pragma once

#include <vector>

#include "milkrun/instance.hpp"

namespace milkrun {

/// For each customer, the least that the way there and the way back can take, by any other sites.
/// No tour through the customer takes less. Both are `no_road` where there is no way.
struct RoundTrips {
  std::vector<double> out;
  std::vector<double> back;

  [[nodiscard]] double total(int customer) const { return out[customer] + back[customer]; }
};

RoundTrips least_distances(const Instance& instance);
/// In minutes, with the stops made on the way and at the customer.
RoundTrips least_durations(const Instance& instance);

}  // namespace milkrun
