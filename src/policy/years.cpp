#include "policy/years.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/calendar.hpp"
#include "model/cost_parts.hpp"
#include "model/prices.hpp"
#include "policy/choice.hpp"
#include "simulation/runs.hpp"

namespace milkrun {
namespace {

YearSpread spread_of(std::vector<double> costs) {
  std::ranges::sort(costs);
  const auto quantile = [&](double share) {
    const double at = share * static_cast<double>(costs.size() - 1);
    const auto below = static_cast<std::size_t>(at);
    return std::lerp(costs[below], costs[below + 1], at - static_cast<double>(below));
  };
  return {static_cast<int>(costs.size()), quantile(0.1), quantile(0.5), quantile(0.9)};
}

double deviation_of(const std::vector<double>& costs) {
  const auto count = static_cast<double>(costs.size());
  const auto [lowest, highest] = std::ranges::minmax(costs);
  std::vector<double> above;  // A distribution takes no negative outcome.
  above.reserve(costs.size());
  for (const double cost : costs) above.push_back(cost - lowest);
  return highest > lowest ? Distribution::empirical(std::move(above)).sd * std::sqrt(count / (count - 1)) : 0;
}

std::vector<double> recorded_costs(const YearRange& range) {
  std::vector<double> costs;
  for (const auto& [name, cost] : range.recorded) costs.push_back(cost);
  return costs;
}

/// The supply's days if it has any, as it makes the years differ most, and otherwise the shortest demand's.
int history_days(const SimulateOptions& fitted) {
  if (!fitted.supply_history.empty()) return static_cast<int>(fitted.supply_history.size());
  std::size_t days = 0;
  for (const auto& [id, history] : fitted.demand_history)
    days = days == 0 ? history.size() : std::min(days, history.size());
  return static_cast<int>(days);
}

}  // namespace

RunFigures figures_of(const Simulation& simulation) {
  return {settled_cost(simulation), simulation.settlement.mean, simulation.service_level.mean,
          simulation.worst_service_level(), simulation.overflow_share.mean};
}

RunFigures figures_of(const Evaluation& evaluation) {
  RunFigures figures{.cost = evaluation.cost, .worst_service_level = 1};
  double calls = 0;
  for (const CustomerEvaluation& customer : evaluation.customers) {
    const double own =
        customer.route ? static_cast<double>(evaluation.routes[*customer.route].deliveries.size()) : 0;
    calls += own;
    figures.service_level += own * customer.service_level;
    figures.worst_service_level = std::min(figures.worst_service_level, customer.service_level);
  }
  figures.service_level /= std::max(calls, 1.0);
  for (const RouteEvaluation& route : evaluation.routes) {
    for (const Delivery& delivery : route.deliveries)
      figures.overflow_share += delivery.overflow_probability / evaluation.trips();
  }
  return figures;
}

bool Stretch::is_whole_year() const {
  constexpr std::size_t nearly_every_day = 340;
  return days.size() >= nearly_every_day;
}

std::string Stretch::name() const {
  constexpr std::chrono::days overlap{14};  // So little of another calendar year does not go into the name.
  if (days.back() - days.front() < std::chrono::days(365) - 2 * overlap)
    return iso_dates(days.front(), days.back());
  const int first = year_of(days.front() + overlap);
  const int last = year_of(days.back() - overlap);
  return first == last ? std::to_string(first) : fmt::format("{}/{:02}", first, last % 100);
}

YearByYear replay_years(const Instance& instance, const Evaluation& evaluation,
                        const SimulateOptions& options) {
  const simulation::Setting setting(instance, evaluation, false);
  const simulation::Record record(instance, options);
  const Deadline deadline({}, options.monitor);
  const auto policy = policy::prepare(options.policy, setting, options.threads, deadline);
  const simulation::Books books = replay(setting, record, *policy, options, 0, simulation::Batches::years);
  YearByYear result{
      {record.days, figures_of(books.simulation)}, {}, books.simulation.warnings, deadline.interrupted()};
  int last_year = -1;
  for (const std::chrono::sys_days day : record.days) {
    if (const int year = years_between(record.days.front(), day); std::exchange(last_year, year) != year) {
      Simulation own = simulation::summarise(instance, {books.batches[result.years.size()]}, {}).simulation;
      own.settlement.mean = -middle_price(instance->market) * own.stock_change.mean;
      result.years.push_back({{}, figures_of(own)});
    }
    result.years.back().days.push_back(day);
  }
  return result;
}

std::optional<YearSpread> YearRange::recorded_spread() const {
  constexpr std::size_t fewest_years = 5;
  return recorded.size() < fewest_years ? std::nullopt : std::optional(spread_of(recorded_costs(*this)));
}

YearRange year_range(const Instance& instance, const Evaluation& evaluation, SimulateOptions fitted) {
  constexpr double customer_days = 1e6;  // A twentieth of a second.
  const auto years =
      static_cast<int>(std::clamp(customer_days / days_a_year / instance.customer_count(), 10.0, 200.0));
  const simulation::Setting setting(instance, evaluation, false);
  const std::vector<double> drawn =
      draw_years(setting, *policy::prepare(DeliveryPolicy::fixed, setting, 1, Deadline({}, {})), years);
  YearRange range{.drawn = spread_of(drawn), .history_days = history_days(fitted)};
  if (range.history_days < days_a_year - 1) return range;
  fitted.trace = true;  // One pass: each year as it was.
  try {
    for (const Stretch& year : replay_years(instance, evaluation, fitted).years) {
      if (year.is_whole_year()) range.recorded.emplace_back(year.name(), year.figures.cost.total());
    }
  } catch (const InputError&) {
    range.recorded.clear();  // Histories of different years can be fitted from, but not replayed together.
  }
  // Real years differ more than drawn ones, but two of them show little of that.
  const double deviation =
      std::max(deviation_of(drawn), range.recorded.size() > 2 ? deviation_of(recorded_costs(range)) : 0);
  range.mean_margin = 2 * deviation / std::sqrt(range.history_days / days_a_year);
  return range;
}

}  // namespace milkrun
