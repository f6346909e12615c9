#include "app/backtest.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "app/refit.hpp"
#include "model/calendar.hpp"
#include "output/study/backtest_output.hpp"
#include "report/backtest_page.hpp"
#include "support/text.hpp"

namespace milkrun::app {
namespace {

std::vector<std::string> each_once(const std::vector<std::string>& names, const char* otherwise,
                                   const std::string& place) {
  for (const std::string& name : names) {
    if (std::ranges::count(names, name) > 1)
      throw InputError("", place, name + " is given twice. Give it once.");
  }
  return names.empty() ? std::vector<std::string>{otherwise} : names;
}

SupplyModel model_named(const std::string& name, const Case& given, const std::string& place) {
  const std::vector<std::string> names = supply_model_names();
  const auto found = std::ranges::find(names, name);
  if (found == names.end())
    throw InputError("", place, fmt::format("\"{}\" is not a model; use {}", name, listed(names, "or")));
  if (found != names.begin()) require_fitted_days(given, place, true);
  return static_cast<SupplyModel>(found - names.begin());
}

input::Day first_day_of(const SimulateOptions& histories) {
  input::Day first =
      histories.supply_history.empty() ? input::Day::max() : histories.supply_history.begin()->first;
  for (const auto& [id, history] : histories.demand_history) first = std::min(first, history.begin()->first);
  return first;
}

/// An error would otherwise seem to be about the whole history.
Case earlier_case(const Case& given, SupplyModel model, input::Day split) {
  try {
    return refitted(given, model, split);
  } catch (const InputError& error) {
    std::vector<Problem> problems = error.problems();
    for (Problem& problem : problems)
      problem.message += fmt::format(
          ". Only the days before {}, where the replay begins, count here, so a later split may help",
          iso_date(split));
    throw InputError(std::move(problems));
  }
}

/// Sets the split, if the request leaves it open.
SimulateOptions later_days(const Case& given, BacktestRequest request, Listener& listener,
                           input::Day& split) {
  const SolveOptions& search = request.search;
  SimulateOptions later{.seed = search.seed, .threads = search.threads, .monitor = search.monitor};
  const std::string place = listener.place_of("split");
  if (!request.split && !request.later.supply && !request.later.demand)
    throw InputError("", place,
                     "is missing; give the first day to replay, as 2024-01-01, or a history of later days");
  for (std::optional<HistoryRequest>* history : {&request.later.supply, &request.later.demand}) {
    if (*history && request.split) (*history)->given.from = request.split;
  }
  SimulateOptions named;
  read_histories(given, request.later, listener, named);
  split = request.split.value_or(first_day_of(named));
  add_later_days(given, earlier_case(given, SupplyModel::own, split), split, listener, later);
  if (request.later.supply) {
    later.supply_history = std::move(named.supply_history);
    later.supply_forecasts = std::move(named.supply_forecasts);
  }
  if (request.later.demand) later.demand_history = std::move(named.demand_history);
  if (later.supply_history.empty() && later.demand_history.empty()) {
    throw InputError("", place,
                     fmt::format("leaves nothing to replay, as the instance's histories have no day from {} "
                                 "on; choose an earlier day, or give a history of later days",
                                 iso_date(split)));
  }
  const auto is_supply = [](const input::SiteFit& fitted) { return fitted.is_supply; };
  if (later.supply_history.empty() && std::ranges::any_of(given.fits, is_supply))
    listener.warn(
        "the supply's history has no later days, so supply is drawn from its model and is not put to the "
        "test");
  if (later.demand_history.empty() && !std::ranges::all_of(given.fits, is_supply))
    listener.warn(
        "the demand's history has no later days, so demand is drawn from its model and is not put to the "
        "test");
  return later;
}

}  // namespace

BacktestResult::BacktestResult(const Case& given, const BacktestRequest& request, Listener& listener)
    : instance(given.instance), backtest{{}, input::Day::max()} {
  require_fitted_days(given, "backtest");
  if (!given.warnings.empty())
    listener.note(
        "the instance's warnings are about its own model on all its days, and not about the fits of this "
        "backtest");
  std::vector<DeliveryPolicy> policies;
  for (const std::string& name : each_once(request.policies, "fixed", listener.place_of("policy")))
    policies.push_back(parse_policy(name));
  SimulateOptions later = later_days(given, request, listener, backtest.split);
  for (const input::SiteFit& fitted : given.fits)
    backtest.first_fitted_day = std::min(backtest.first_fitted_day, fitted.fit.series.days.begin()->first);
  // Every model is fitted before any search, so that one which cannot be is told at once.
  std::vector<std::pair<std::string, Instance>> models;
  const std::string place = listener.place_of("model");
  for (const std::string& name : each_once(request.models, "own", place))
    models.emplace_back(name, earlier_case(given, model_named(name, given, place), backtest.split).instance);

  SolveOptions search = request.search;
  search.bound = false;
  std::set<std::string> said;
  for (const auto& [name, fitted] : models) {
    const Solution solution = solve(fitted, search);
    for (const DeliveryPolicy policy : policies) {
      later.policy = policy;
      YearByYear& replayed =
          backtest.runs.emplace_back(backtest_run(name, fitted, solution.evaluation, later)).replayed;
      replayed.interrupted = replayed.interrupted || solution.outcome == Outcome::interrupted;
      for (const std::string& warning : replayed.warnings) {
        if (said.insert(warning).second) listener.warn(warning);
      }
      if (replayed.interrupted) return;
    }
  }
}

nlohmann::ordered_json BacktestResult::json() const { return to_json(instance, backtest); }

std::string BacktestResult::text(Detail /*detail*/) const {
  return backtest_summary(instance.data(), backtest);
}

std::optional<DataTable> BacktestResult::table() const { return backtest_table(instance.data(), backtest); }

std::optional<std::string> BacktestResult::page() const { return backtest_page(instance, backtest); }

}  // namespace milkrun::app
