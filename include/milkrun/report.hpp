#pragma once

#include <optional>
#include <string>
#include <vector>

#include "milkrun/errors.hpp"
#include "milkrun/evaluate.hpp"
#include "milkrun/instance.hpp"
#include "milkrun/monitor.hpp"
#include "milkrun/simulate.hpp"
#include "milkrun/solve.hpp"

namespace milkrun {

struct ReportOptions {
  std::vector<Problem> warnings = {};  ///< From `read_instance`, to show to the reader.
  /// Wall seconds that the report of an Evaluation may spend on planning routes first, to state the
  /// saving over that plan. 0 leaves the comparison out. A Solution brings its own.
  double comparison_seconds = 3;
  Monitor monitor = {};  ///< For that comparison.
  /// From `compare_policies`, with the fixed policy first. The page then shows what the others save.
  std::optional<PolicyComparison> policies = {};
  /// The address of the street map's tiles, with {z}, {x} and {y}. They load only when the reader asks.
  std::string tiles = "https://tile.openstreetmap.org/{z}/{x}/{y}.png";
  std::string tiles_credit = {};  ///< Empty credits OpenStreetMap's contributors.
};

/// A plan as one HTML page that needs no other file and no network.
std::string html_report(const Instance& instance, const Evaluation& evaluation,
                        const ReportOptions& options = {});
std::string html_report(const Instance& instance, const Solution& solution,
                        const ReportOptions& options = {});

}  // namespace milkrun
