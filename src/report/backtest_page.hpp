#pragma once

#include <string>

#include "study/backtest.hpp"

namespace milkrun {

std::string backtest_page(const Instance& instance, const Backtest& backtest);

}  // namespace milkrun
