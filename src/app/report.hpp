#pragma once

#include "milkrun/report.hpp"
#include "policy/years.hpp"

namespace milkrun::app {

/// As `html_report`. Without a range of years, one is drawn from the model alone.
std::string report_of(const Instance& instance, const Evaluation& evaluation,
                      const std::optional<YearRange>& years, const ReportOptions& options);
std::string report_of(const Instance& instance, const Solution& solution,
                      const std::optional<YearRange>& years, const ReportOptions& options);

}  // namespace milkrun::app
