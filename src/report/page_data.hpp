#pragma once

#include <nlohmann/json_fwd.hpp>
#include "milkrun/simulate.hpp"
#include "milkrun/solve.hpp"
#include "milkrun/sweep.hpp"
#include "milkrun/today.hpp"
#include "report/html.hpp"
#include "study/backtest.hpp"

// What the pages' scripts draw from, as JSON that is safe inside a script element.
namespace milkrun {

/// The document that `--json` prints, without timings.
Html result_data(const Instance& instance, const Evaluation& evaluation);
Html result_data(const Instance& instance, const Solution& solution);
Html result_data(const Instance& instance, const Evaluation& evaluation, const Instructions& orders);

/// What the map and the charts need of the instance: places, sizes, names and units.
nlohmann::ordered_json setting_json(const Instance& instance);
Html setting_data(const Instance& instance);

/// The days that the runs' ledgers share, up to twelve weeks of them.
Html stretch_data(const InstanceData& data, const PolicyComparison& comparison);

Html sweep_data(const Instance& instance, const Sweep& sweep);

Html backtest_data(const Instance& instance, const Backtest& backtest);

}  // namespace milkrun
