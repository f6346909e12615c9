#pragma once

#include "mip/columns/catalogue.hpp"

namespace milkrun {

/// Throws the InfeasibleError for a catalogue in which no plan was found, naming the limits at fault.
/// `exhausted` says that the search looked everywhere.
[[noreturn]] void report_no_plan(const Catalogue& catalogue, bool exhausted);

}  // namespace milkrun
