#include "app/backtest.hpp"
#include "app/plans.hpp"
#include "app/today.hpp"
#include "input/history/replay.hpp"
#include "input/text/date.hpp"
#include "model/policy_traits.hpp"
#include "python/binding.hpp"

namespace milkrun::python {
namespace {

/// From the JSON of its keys, whether the case's own choice of days applies, and any name that the case knows
/// it by.
std::optional<app::HistoryRequest> history_option(const py::dict& keywords, const char* name) {
  using Parts = std::tuple<std::string, bool, std::optional<std::filesystem::path>>;
  const auto parts = keywords[name].cast<std::optional<Parts>>();
  if (!parts) return {};
  const auto& [json, fitted_days, known_as] = *parts;
  const input::HistorySource source = input::parse_history_source(json);
  return app::HistoryRequest{source.file, source.options, fitted_days, known_as};
}

app::HistoryRequests histories_of(const py::dict& keywords) {
  return {history_option(keywords, "supply_history"), history_option(keywords, "demand_history")};
}

app::RunRequest run_request(const py::dict& keywords, const Call& call) {
  auto request = seeded_options<app::RunRequest>(keywords, call);
  request.cycles = option<std::optional<std::int64_t>>(keywords, "cycles", "a whole number");
  request.histories = histories_of(keywords);
  return request;
}

auto simulated(const app::Case& given, const app::PlanResult& plan, const py::dict& keywords, Call& call) {
  app::RunRequest request = run_request(keywords, call);
  request.policy = policy_option(keywords);
  request.idealised = option<bool>(keywords, "idealised", "True or False");
  request.trace = option<bool>(keywords, "trace", "True or False");
  const py::gil_scoped_release release;
  const app::SimulationResult result(given.instance, plan.evaluation(), prepare_run(given, request, call),
                                     call);
  return std::tuple(documents_of(result), result.ledger());
}

Documents compared_policies(const app::Case& given, const app::PlanResult& plan, const py::dict& keywords,
                            Call& call) {
  const auto policies =
      policies_to_compare(option<std::vector<std::string>>(keywords, "policies", "a list of names"), call);
  app::RunRequest request = run_request(keywords, call);
  request.policy = slowest_of(policies);
  const py::gil_scoped_release release;
  return documents_of(app::PolicyResult(given.instance, plan.evaluation(), policies,
                                        prepare_run(given, request, call), call));
}

std::optional<std::chrono::sys_days> date_option(const py::dict& keywords, const char* name) {
  const auto text = option<std::optional<std::string>>(keywords, name, "a date");
  return text ? std::optional(input::certain_date(*text, name)) : std::nullopt;
}

Documents instructed(const app::Case& given, const app::PlanResult& plan, const py::dict& keywords,
                     Call& call) {
  using Text = std::optional<std::string>;
  const auto tank_table = option<std::optional<std::filesystem::path>>(keywords, "tank_table", "a table");
  const app::TodayRequest request{
      .policy = policy_option(keywords),
      .period = option<Text>(keywords, "period", "a number or a weekday"),
      .date = date_option(keywords, "date"),
      .cycle_start = date_option(keywords, "cycle_start"),
      .tanks = option<decltype(request.tanks)>(keywords, "tanks", "a number for each id"),
      .tank_table = tank_table ? std::optional(app::HistoryRequest{*tank_table}) : std::nullopt,
      .stock = option<double>(keywords, "stock", "a number"),
      .supply = option<double>(keywords, "supply", "a number"),
      .regime = option<Text>(keywords, "regime", "a name or a number"),
      .forecasts = option<std::vector<double>>(keywords, "forecast", "a list of numbers"),
      .recent = histories_of(keywords),
      .trips_out = option<decltype(request.trips_out)>(keywords, "out",
                                                       "a whole number of trips for each vehicle type"),
      .shut = option<std::vector<std::string>>(keywords, "shut", "a list of ids"),
      .required = option<decltype(request.required)>(keywords, "deliver", "a number for each id")};
  const py::gil_scoped_release release;
  return documents_of(app::TodayResult(given, plan.evaluation(), request, call));
}

Documents backtested(const app::Case& given, const py::dict& keywords, Call& call) {
  using Names = std::vector<std::string>;
  const app::BacktestRequest request{.split = date_option(keywords, "split"),
                                     .later = histories_of(keywords),
                                     .models = option<Names>(keywords, "models", "a list of names"),
                                     .policies = option<Names>(keywords, "policies", "a list of names"),
                                     .search = search_options<SolveOptions>(keywords, call)};
  const py::gil_scoped_release release;
  return documents_of(app::BacktestResult(given, request, call));
}

}  // namespace

void bind_runs(py::module_& module) {
  module.def("require_policy", [](const py::object& name) { parse_policy(std::string(py::str(name))); });
  module.def("simulate", simulated);
  module.def("compare_policies", compared_policies);
  module.def("today", instructed);
  module.attr("every_trip") = Readings::every_trip;
  module.def("backtest", backtested);
}

}  // namespace milkrun::python
