#pragma once

#include <optional>
#include <string>

#include "milkrun/report.hpp"
#include "policy/years.hpp"

// These draw what they are given. Of the options, they read only the warnings, the policies and the tiles.
namespace milkrun {

/// The cost of planning routes first, to state the saving over it, and a sentence on where that came from.
struct RoutesFirst {
  std::optional<Cost> cost = {};
  std::string caveat = {};
};

std::string plan_page(const Instance& instance, const Evaluation& evaluation, const RoutesFirst& routes_first,
                      const std::optional<YearRange>& years, const ReportOptions& options);
std::string plan_page(const Instance& instance, const Solution& solution,
                      const std::optional<YearRange>& years, const ReportOptions& options);

}  // namespace milkrun
