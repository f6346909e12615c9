#pragma once

#include <chrono>
#include <optional>

#include "cli/invocation.hpp"
#include "input/reading.hpp"
#include "milkrun/today.hpp"

namespace milkrun::cli {

/// Adds to the readings what --demand-history and --supply-history know on the morning of `date`. Without a
/// date, that is the first day after the histories which can be the readings' period.
void load_recent_days(Invocation& call, const input::Reading& reading,
                      std::optional<std::chrono::sys_days> date, Readings& readings);

}  // namespace milkrun::cli
