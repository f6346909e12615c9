#pragma once

#include <string>

#include "milkrun/simulate.hpp"

namespace milkrun {

/// The JSON of docs/simulation.md, a day to a line, for a simulation that has a ledger.
std::string ledger_text(const Instance& instance, const Simulation& simulation);

}  // namespace milkrun
