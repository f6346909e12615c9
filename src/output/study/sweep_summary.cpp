#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>

#include "model/cost_parts.hpp"
#include "model/policy_traits.hpp"
#include "output/study/point_json.hpp"
#include "output/study/sweep_output.hpp"
#include "output/terminal_text.hpp"
#include "output/text_table.hpp"
#include "output/wording.hpp"
#include "study/sweep_inputs.hpp"
#include "support/text.hpp"

namespace milkrun {
namespace {

constexpr std::size_t reasons_shown = 10;

/// As "producer.capacity = 500 and producer.supply x 0.9", for the axes that `wanted` picks.
template <class Wanted>
std::string settings_text(const Sweep& sweep, const SweepPoint& point, Wanted wanted) {
  std::vector<std::string> settings;
  for (std::size_t index = 0; index < sweep.axes.size(); ++index) {
    const SweepAxis& axis = sweep.axes[index];
    if (wanted(axis))
      settings.push_back(fmt::format("{} {} {}", axis.input, axis.scale ? "x" : "=", point.values[index]));
  }
  return listed(settings);
}

/// Costs per cycle cannot then be compared between points.
bool varies_cycle(const Sweep& sweep) {
  return std::ranges::count(sweep.axes, "periods", &SweepAxis::input) > 0;
}

std::string introduction(const InstanceData& data, const Sweep& sweep) {
  const std::string how = sweep.method ? fmt::format("each planned afresh ({})", method_name(*sweep.method))
                                       : "with the plan kept fixed";
  return wrapped(fmt::format("Sweep{}{}: {}, {}. {} per {}.", data.name.empty() ? "" : " of ", data.name,
                             counted(std::ssize(sweep.points), "point"), how,
                             heading_with_unit("Costs", data.units.currency),
                             varies_cycle(sweep) ? "cycle, whose length varies" : cycle_noun(data))) +
         (traits_of(sweep.policy).adapts ? wrapped(simulated_sweep_text(sweep)) : "");
}

std::string note_on(const Sweep& sweep, int index) {
  const SweepPoint& point = sweep.points[index];
  if (point.status != PointStatus::feasible) return std::string(status_name(point.status));
  return std::ranges::find(sweep.best_sizes, index, &BestSize::point) == sweep.best_sizes.end() ? ""
                                                                                                : "best size";
}

TextTable empty_table(const CostParts& parts, const Sweep& sweep) {
  std::vector<TextTable::Column> columns;
  for (const SweepAxis& axis : sweep.axes) columns.push_back({axis_label(axis)});
  for (const CostPart& part : parts) columns.push_back({part.heading});
  columns.push_back({"Total"});
  if (traits_of(sweep.policy).adapts) columns.push_back({"+/-"});
  if (varies_cycle(sweep)) columns.push_back({"Per unit"});
  if (sweep.storage_cost) columns.push_back({"With storage"});
  columns.insert(columns.end(), {{"Trips"}, {"Shortage"}, TextTable::left("")});
  return TextTable(columns);
}

std::string points_table(const CostParts& parts, const Sweep& sweep) {
  double largest = 0;
  for (const SweepPoint& point : sweep.points) {
    if (point.figures) largest = std::max(largest, std::abs(point.figures->cost.total()));
  }
  TextTable table = empty_table(parts, sweep);
  for (int index = 0; index < std::ssize(sweep.points); ++index) {
    const SweepPoint& point = sweep.points[index];
    std::vector<std::string> cells;
    for (const double value : point.values) cells.push_back(fmt::format("{:.12g}", value));
    const PointFigures figures = point.figures.value_or(PointFigures{});
    const auto add = [&](const std::string& text) { cells.push_back(point.figures ? text : "-"); };
    for (const CostPart& part : parts) add(figure(figures.cost.*part.amount, largest));
    add(figure(figures.cost.total(), largest));
    if (traits_of(sweep.policy).adapts)
      add(figures.total_margin ? figure(*figures.total_margin, largest) : "-");
    if (varies_cycle(sweep))
      add(figures.cost_per_unit() ? readable(figures.cost_per_unit().value_or(0)) : "-");
    if (sweep.storage_cost) add(figure(sweep.total_with_storage(point).value_or(0), largest));
    add(std::to_string(figures.trips));
    add(percent(figures.shortage_probability));
    cells.push_back(note_on(sweep, index));
    table.add_row(std::move(cells));
  }
  return table.text();
}

/// Each reason once, with the first point that has it.
std::string reasons(const Sweep& sweep) {
  std::map<std::string, int> counts;
  std::vector<const SweepPoint*> firsts;
  for (const SweepPoint& point : sweep.points) {
    if (point.status != PointStatus::feasible && ++counts[point.message] == 1) firsts.push_back(&point);
  }
  std::string text = firsts.empty() ? "" : "\nPoints without a feasible plan:\n";
  for (std::size_t index = 0; index < std::min(firsts.size(), reasons_shown); ++index) {
    const SweepPoint& point = *firsts[index];
    const int alike = counts[point.message] - 1;
    text += wrapped(
        fmt::format("{}{}: {}", settings_text(sweep, point, [](const SweepAxis&) { return true; }),
                    alike > 0 ? fmt::format(" (and {})", counted(alike, "other point")) : "", point.message),
        "  - ");
  }
  return firsts.size() > reasons_shown ? text + "  - And more; the CSV and JSON give every reason.\n" : text;
}

std::string best_sizes(const InstanceData& data, const Sweep& sweep) {
  if (!sweep.storage_cost || sweep.unfinished > 0) return "";
  if (sweep.best_sizes.empty()) return "\nNo size is best, as none of them has a feasible plan.\n";
  std::string text = fmt::format("\nThe best of the sizes tried, with storage at {} per {} and {}:\n",
                                 with_unit(*sweep.storage_cost, data.units.currency), unit_noun(data),
                                 varies_cycle(sweep) ? "cycle" : cycle_noun(data));
  for (const BestSize& best : sweep.best_sizes) {
    const SweepPoint& point = sweep.points[best.point];
    const std::string others = settings_text(sweep, point, std::not_fn(varies_storage));
    text += wrapped(
        fmt::format(
            "{}{}{}, at {} with storage.{}", others, others.empty() ? "" : ": ",
            settings_text(sweep, point, varies_storage),
            with_unit(sweep.total_with_storage(point).value_or(0), data.units.currency),
            best.at_edge ? " That touches the end of a range, so a better size may lie beyond it." : ""),
        "  - ");
  }
  return text;
}

std::string limits_reached(const Sweep& sweep) {
  const auto stopped =
      std::ranges::count(sweep.points, std::optional(Outcome::time_limit), &SweepPoint::outcome);
  return stopped == 0
             ? ""
             : fmt::format("\nThe search stopped at its time limit for {}.\n", counted(stopped, "point"));
}

}  // namespace

std::string simulated_sweep_text(const Sweep& sweep) {
  return fmt::format(
      "The figures come from simulating the {} policy, with the change in stock settled under purchasing. "
      "Every point has the same random draws, so the differences between points are surer than "
      "each total's 95% interval suggests.{}",
      policy_name(sweep.policy), sweep.method ? " The plans were found for fixed levels." : "");
}

std::string sweep_summary(const Instance& instance, const Sweep& sweep) {
  return introduction(instance.data(), sweep) + "\n" + points_table(cost_parts(instance.data()), sweep) +
         reasons(sweep) + limits_reached(sweep) + best_sizes(instance.data(), sweep);
}

}  // namespace milkrun
