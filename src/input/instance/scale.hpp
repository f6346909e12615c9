#pragma once

#include <vector>

#include "milkrun/errors.hpp"
#include "milkrun/instance.hpp"

namespace milkrun::input {

/// The means of all customers' demand together and of supply, per period.
struct Balance {
  double demand = 0;
  double supply = 0;
};

Balance balance_of(const InstanceData& data);

/// Quantities of valid data that are so far apart that they are likely to be in different units.
std::vector<Problem> doubt_scale(const InstanceData& data);

}  // namespace milkrun::input
