#pragma once

#include <string>

#include "milkrun/today.hpp"

namespace milkrun {

/// The map and any outlook on screen, and a sheet of paper for each trip of the day in print. `date` may be
/// empty.
std::string sheets_page(const Instance& instance, const Evaluation& evaluation, const Instructions& orders,
                        const std::string& date);

}  // namespace milkrun
