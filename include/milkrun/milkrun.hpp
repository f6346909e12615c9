#pragma once

// The whole public API.
#include "milkrun/distribution.hpp"
#include "milkrun/errors.hpp"
#include "milkrun/evaluate.hpp"
#include "milkrun/files.hpp"
#include "milkrun/instance.hpp"
#include "milkrun/ledger.hpp"
#include "milkrun/monitor.hpp"
#include "milkrun/plan.hpp"
#include "milkrun/policy.hpp"
#include "milkrun/purchasing.hpp"
#include "milkrun/report.hpp"
#include "milkrun/simulate.hpp"
#include "milkrun/solve.hpp"
#include "milkrun/sweep.hpp"
#include "milkrun/today.hpp"
