#include "report/sweep_page.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/policy_traits.hpp"
#include "output/study/sweep_output.hpp"
#include "output/wording.hpp"
#include "report/page_data.hpp"
#include "report/page_numbers.hpp"
#include "study/sweep_inputs.hpp"
#include "support/text.hpp"

namespace milkrun {
namespace {

/// "Plant's store: 500, Buying price: 10", for the axes that `wanted` picks.
template <class Wanted>
std::string point_text(const Sweep& sweep, const SweepPoint& point, Wanted wanted) {
  std::vector<std::string> parts;
  for (std::size_t axis = 0; axis < sweep.axes.size(); ++axis) {
    if (!wanted(sweep.axes[axis])) continue;
    parts.push_back(fmt::format("{} = {}", axis_label(sweep.axes[axis]), page_setting(point.values[axis])));
  }
  return listed(parts);
}

bool any_axis(const SweepAxis& /*axis*/) { return true; }
bool other_than_size(const SweepAxis& axis) { return !varies_storage(axis); }

std::string cost_of_point(const InstanceData& data, const Sweep& sweep, const SweepPoint& point) {
  return page_amount(sweep.total_with_storage(point).value_or(0), data.units.currency);
}

Html best_size_text(const InstanceData& data, const Sweep& sweep, const BestSize& best) {
  const SweepPoint& point = sweep.points[best.point];
  const std::string scenario = point_text(sweep, point, other_than_size);
  return Html(scenario.empty() ? "The best size tried is "
                               : "With " + scenario + ", the best size tried is ") +
         element("b", point_text(sweep, point, varies_storage)) +
         fmt::format(
             ", at {} per {} with storage included.{}", cost_of_point(data, sweep, point), cycle_noun(data),
             best.at_edge ? " That is the edge of the range, so a better size may lie beyond it." : "");
}

Html range_text(const InstanceData& data, const Sweep& sweep) {
  std::vector<const SweepPoint*> feasible;
  for (const SweepPoint& point : sweep.points) {
    if (point.status == PointStatus::feasible) feasible.push_back(&point);
  }
  if (feasible.empty()) return "No point has a feasible plan.";
  const auto [cheapest, dearest] = std::ranges::minmax(
      feasible, {}, [&](const SweepPoint* point) { return sweep.total_with_storage(*point); });
  const std::string low = cost_of_point(data, sweep, *cheapest);
  const std::string high = cost_of_point(data, sweep, *dearest);
  const Html start =
      fmt::format("The cost per {}{} ", cycle_noun(data), sweep.storage_cost ? ", storage included," : "");
  if (low == high) return start + "is " + element("b", low) + " at every feasible point.";
  return start + "runs from " + element("b", low) +
         fmt::format(" ({}) to ", point_text(sweep, *cheapest, any_axis)) + element("b", high) +
         fmt::format(" ({}).", point_text(sweep, *dearest, any_axis));
}

Html best_sizes_card(const InstanceData& data, const Sweep& sweep) {
  constexpr std::size_t most_listed = 12;  // The table marks them all.
  if (sweep.best_sizes.size() < 2 || sweep.best_sizes.size() > most_listed) return {};
  Html items;
  for (const BestSize& best : sweep.best_sizes) items += element("li", best_size_text(data, sweep, best));
  return element("div", element("h3", "Best sizes") + element("ul", items, {{"class", "plain"}}),
                 {{"id", "best-sizes"}, {"class", "card"}});
}

Html gaps_notice(const Sweep& sweep) {
  const auto without_plan =
      std::ssize(sweep.points) - std::ranges::count(sweep.points, PointStatus::feasible, &SweepPoint::status);
  const auto cut_short =
      std::ranges::count(sweep.points, std::optional(Outcome::time_limit), &SweepPoint::outcome);
  Html notes;
  const auto note = [&](std::int64_t count, std::string_view pattern) {
    if (count > 0) notes += element("p", fmt::format(fmt::runtime(pattern), counted(count, "point")));
  };
  if (traits_of(sweep.policy).adapts) notes += element("p", simulated_sweep_text(sweep));
  note(sweep.unfinished, "The sweep was interrupted with {} to go. Run it again to finish.");
  note(without_plan,
       "There is no feasible plan at {}. The charts show a cross there, and the table says why.");
  note(cut_short, "The search stopped at its time limit at {}, so small differences may be chance.");
  return notes.markup().empty() ? notes : element("div", notes, {{"id", "gaps"}, {"class", "card notice"}});
}

}  // namespace

std::string sweep_page(const Instance& instance, const Sweep& sweep) {
  const InstanceData& data = instance.data();
  const std::string name = data.name.empty() ? data.producer.id : data.name;
  std::string subtitle = typeset(counted(std::ssize(sweep.points), "point")) + " · ";
  subtitle += sweep.method
                  ? fmt::format("planned afresh at each, by the {} method", method_name(*sweep.method))
                  : "the same routes and days at each";
  if (sweep.storage_cost) {
    subtitle +=
        fmt::format(" · storage costs {} per {} and {}",
                    page_amount(*sweep.storage_cost, data.units.currency), unit_noun(data), cycle_noun(data));
  }
  const bool one_answer = sweep.best_sizes.size() == 1;
  return assemble_page(
      "sweep", name + ": what-if study",
      {{"name", name},
       {"subtitle", subtitle},
       {"lead", one_answer ? best_size_text(data, sweep, sweep.best_sizes.front()) : range_text(data, sweep)},
       {"gaps", gaps_notice(sweep)},
       {"best_sizes", best_sizes_card(data, sweep)},
       {"sweep", sweep_data(instance, sweep)}});
}

}  // namespace milkrun
