#pragma once

#include <string>

#include "milkrun/instance.hpp"
#include "milkrun/sweep.hpp"

namespace milkrun {

/// A sweep as one HTML page of charts that needs no other file and no network.
std::string sweep_page(const Instance& instance, const Sweep& sweep);

}  // namespace milkrun
