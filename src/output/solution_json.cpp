#include <nlohmann/json.hpp>

#include "milkrun/files.hpp"
#include "output/atomic_file.hpp"
#include "output/file_format.hpp"
#include "output/json_text.hpp"
#include "output/result_json.hpp"

namespace milkrun {
namespace {

using nlohmann::ordered_json;

std::optional<double> number_or_none(const ordered_json& json) {
  return json.is_null() ? std::nullopt : std::optional(json.get<double>());
}

}  // namespace

ordered_json to_json(const Instance& instance, const Solution& solution, Timings timings) {
  ordered_json json = {{"format_version", result_format_version}, {"instance", instance->name}};
  json["method"] = method_name(solution.method);
  json["outcome"] = outcome_name(solution.outcome);
  if (timings == Timings::include) json["seconds"] = solution.seconds;
  json["tactical_bound"] = to_json(solution.tactical_bound);
  if (!solution.why_no_bound.empty()) json["why_no_bound"] = solution.why_no_bound;
  const std::optional<Cost>& routes_first = solution.routes_first;
  json["routes_first"] = routes_first ? cost_json(instance.data(), *routes_first) : ordered_json();
  json["saving"] =
      routes_first ? ordered_json(routes_first->total() - solution.evaluation.cost.total()) : ordered_json();
  json.update(to_json(instance, solution.evaluation));
  ordered_json& visited = json["visited"] = ordered_json::array();
  for (const VisitedPoint& point : solution.visited) {
    visited.push_back({{"eta1", point.eta1},
                       {"eta2", point.eta2},
                       {"cost", cost_json(instance.data(), point.cost)},
                       {"optimal", point.optimal},
                       {"gap", to_json(point.gap)}});
    if (timings == Timings::include) visited.back()["seconds"] = point.seconds;
  }
  return json;
}

Solution solution_from_json(const ordered_json& json, Evaluation evaluation) {
  Solution solution{.evaluation = std::move(evaluation),
                    .method = parse_method(json.at("method").get<std::string>()),
                    .outcome = enumerator_named(json.at("outcome").get<std::string>(), outcome_name),
                    .seconds = json.at("seconds"),
                    .tactical_bound = number_or_none(json.at("tactical_bound")),
                    .why_no_bound = json.value("why_no_bound", "")};
  if (!json.at("routes_first").is_null()) solution.routes_first = cost_from_json(json.at("routes_first"));
  for (const ordered_json& point : json.at("visited")) {
    solution.visited.push_back({point.at("eta1"), point.at("eta2"), cost_from_json(point.at("cost")),
                                point.at("optimal"), number_or_none(point.at("gap")), point.at("seconds")});
  }
  return solution;
}

void write_plan(const std::filesystem::path& file, const Instance& instance, const Evaluation& evaluation) {
  require_json_name(file);
  write_file(file, json_text(to_json(instance, evaluation)));
}

void write_plan(const std::filesystem::path& file, const Instance& instance, const Solution& solution) {
  require_json_name(file);
  write_file(file, json_text(to_json(instance, solution, Timings::omit)));
}

}  // namespace milkrun
