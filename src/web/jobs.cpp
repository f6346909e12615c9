#include "web/jobs.hpp"

#include "app/backtest.hpp"
#include "app/plans.hpp"
#include "app/studies.hpp"
#include "app/tank_levels.hpp"
#include "input/instance_text.hpp"
#include "input/text/date.hpp"
#include "milkrun/files.hpp"
#include "output/json_text.hpp"
#include "study/axis_text.hpp"

namespace milkrun::web {
namespace {

template <class Value>
std::optional<Value> given_as(const Json& request, const char* key) {
  const auto found = request.find(key);
  return found == request.end() || found->is_null() ? std::nullopt : std::optional(found->get<Value>());
}

std::optional<std::chrono::sys_days> date_of(const Json& request, const char* key) {
  const std::optional<std::string> text = given_as<std::string>(request, key);
  return text ? std::optional(input::certain_date(*text, key)) : std::nullopt;
}

/// All its days, and not only those that the case was fitted from.
std::optional<app::HistoryRequest> history_of(const Json& request, const char* key) {
  const std::optional<std::string> file = given_as<std::string>(request, key);
  return file ? std::optional(app::HistoryRequest{Folder::checked(*file), {}, false}) : std::nullopt;
}

app::HistoryRequests histories_in(const Json& request) {
  return {history_of(request, "supply_history"), history_of(request, "demand_history")};
}

Answer find_plan(const Json& request, const app::Case& given, Folder& folder, const Monitor& monitor) {
  SolveOptions options{.time_limit = given_as<double>(request, "seconds"),
                       .seed = request.value("seed", 1U),
                       .monitor = monitor};
  if (request.contains("routes")) options.start = plan_of(request, given.instance);
  const app::PlanResult plan(given.instance, options);

  return {{{"plan", folder.write_new(request.value("prefix", "") + (options.start ? "improved" : "solved"),
                                     ".plan.json", plan_text(plan.json()))},
           {"proven", plan.what_is_proven()}}};
}

Answer run_policies(const Json& request, const app::Case& given, const Monitor& monitor, Remarks& remarks) {
  const std::vector<DeliveryPolicy> policies =
      app::policies_up_to(parse_policy(request.at("policy").get<std::string>()));
  app::RunRequest run{.policy = policies.back(), .histories = histories_in(request), .monitor = monitor};
  for (std::optional<app::HistoryRequest>* history : {&run.histories.supply, &run.histories.demand}) {
    if (*history) (*history)->given.from = date_of(request, "from");
  }
  const SimulateOptions options = prepare_run(given, run, remarks);
  const app::PlanResult plan(given.instance, plan_of(request, given.instance));
  return {.result = std::make_shared<app::PolicyResult>(given.instance, plan.evaluation(), policies, options,
                                                        remarks)};
}

Answer run_backtest(const Json& request, const app::Case& given, const Monitor& monitor, Remarks& remarks) {
  const app::BacktestRequest backtest{.split = date_of(request, "split"),
                                      .later = histories_in(request),
                                      .policies = {request.at("policy").get<std::string>()},
                                      .search = {.monitor = monitor}};
  return {.result = std::make_shared<app::BacktestResult>(given, backtest, remarks)};
}

Answer run_sweep(const Json& request, const app::Case& given, const Monitor& monitor) {
  SweepOptions options{
      .axes = {parse_axis(request.at("axis").get<std::string>(), request.value("scale", false))},
      .storage_cost = given_as<double>(request, "storage_cost"),
      .monitor = monitor,
      .policy = parse_policy(request.at("policy").get<std::string>())};
  if (request.contains("routes")) options.plan = plan_of(request, given.instance);
  return {.result = std::make_shared<app::SweepResult>(app::SweepJob(given.instance, options).finish())};
}

template <class Value>
std::vector<std::pair<std::string, Value>> by_id(const Json& request, const char* key) {
  const auto values = request.value(key, std::map<std::string, Value>());
  return {values.begin(), values.end()};
}

Answer run_today(const Json& request, const app::Case& given, Remarks& remarks) {
  const app::TodayRequest morning{.policy = parse_policy(request.at("policy").get<std::string>()),
                                  .period = given_as<std::string>(request, "period"),
                                  .date = date_of(request, "date"),
                                  .tanks = by_id<double>(request, "tanks"),
                                  .stock = request.at("stock"),
                                  .supply = request.at("supply"),
                                  .forecasts = request.value("forecasts", std::vector<double>()),
                                  .recent = histories_in(request),
                                  .trips_out = by_id<int>(request, "out"),
                                  .shut = request.value("shut", std::vector<std::string>()),
                                  .required = by_id<double>(request, "deliver")};
  const app::PlanResult plan(given.instance, plan_of(request, given.instance));
  if (!plan.evaluation().feasible())
    remarks.warn("the plan is not feasible. " + plan.evaluation().violations.front().message);
  const auto result = std::make_shared<app::TodayResult>(given, plan.evaluation(), morning, remarks);
  // Its page shows those.
  std::erase_if(remarks.warnings, [&](const std::string& warning) {
    return std::ranges::count(result->orders.warnings, warning) > 0;
  });
  return {.result = result};
}

}  // namespace

Plan plan_of(const Json& request, const Instance& instance) {
  if (request.contains("routes")) return parse_plan(Json{{"routes", request["routes"]}}.dump(), instance);
  return read_plan(Folder::checked(request.at("plan").get<std::string>()), instance);
}

Work work_for(const Json& request, std::shared_ptr<const OpenCase> opened, Folder& folder) {
  return [request, opened = std::move(opened), &folder](const Monitor& monitor, Remarks& remarks) {
    const app::Case& given = opened->given();
    const std::string kind = request.at("kind");
    if (kind == "solve") return find_plan(request, given, folder, monitor);
    if (kind == "policies") return run_policies(request, given, monitor, remarks);
    if (kind == "backtest") return run_backtest(request, given, monitor, remarks);
    if (kind == "sweep") return run_sweep(request, given, monitor);
    if (kind == "today") return run_today(request, given, remarks);
    throw InputError("", "kind", "is not one of solve, policies, backtest, sweep and today");
  };
}

std::string plan_text(const Json& result) {
  Json untimed = result;
  untimed.erase("seconds");
  return json_text(untimed);
}

Json tank_readings(const Json& request, const app::Case& given, Remarks& remarks) {
  const app::TodayRequest morning{
      .tank_table = app::HistoryRequest{Folder::checked(request.at("file").get<std::string>())}};
  return app::tank_levels(given, morning, {}, date_of(request, "date"), remarks);
}

}  // namespace milkrun::web
