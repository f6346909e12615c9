#pragma once

#include "milkrun/simulate.hpp"
#include "milkrun/solve.hpp"
#include "milkrun/sweep.hpp"
#include "report/html.hpp"
#include "study/backtest.hpp"

// What the pages' scripts draw from, as JSON that is safe inside a script element.
namespace milkrun {

/// The document that `--json` prints, without timings.
Html result_data(const Instance& instance, const Evaluation& evaluation);
Html result_data(const Instance& instance, const Solution& solution);

/// What the map and the charts need of the instance: places, sizes, names and units.
Html setting_data(const Instance& instance);

/// The days that the runs' ledgers share, up to twelve weeks of them.
Html stretch_data(const InstanceData& data, const PolicyComparison& comparison);

Html sweep_data(const Instance& instance, const Sweep& sweep);

Html backtest_data(const Instance& instance, const Backtest& backtest);

}  // namespace milkrun
