#pragma once

#include "milkrun/solve.hpp"
#include "milkrun/sweep.hpp"
#include "report/html.hpp"

// What the pages' scripts draw from, as JSON that is safe inside a script element.
namespace milkrun {

/// The document that `--json` prints, without timings.
Html result_data(const Instance& instance, const Evaluation& evaluation);
Html result_data(const Instance& instance, const Solution& solution);

/// What the map and the charts need of the instance: places, sizes, names and units.
Html setting_data(const Instance& instance);

Html sweep_data(const Instance& instance, const Sweep& sweep);

}  // namespace milkrun
