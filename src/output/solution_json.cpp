#include <nlohmann/json.hpp>

#include "milkrun/write.hpp"
#include "output/atomic_file.hpp"
#include "output/json_text.hpp"
#include "output/result_json.hpp"

namespace milkrun {

using nlohmann::ordered_json;

ordered_json to_json(const Instance& instance, const Solution& solution, Timings timings) {
  ordered_json json = {{"format_version", result_format_version}, {"instance", instance->name}};
  json["method"] = method_name(solution.method);
  json["outcome"] = outcome_name(solution.outcome);
  if (timings == Timings::include) json["seconds"] = solution.seconds;
  json["tactical_bound"] = to_json(solution.tactical_bound);
  const std::optional<Cost>& routes_first = solution.routes_first;
  json["routes_first"] = routes_first ? to_json(*routes_first) : ordered_json();
  json["saving"] =
      routes_first ? ordered_json(routes_first->total() - solution.evaluation.cost.total()) : ordered_json();
  json.update(to_json(instance, solution.evaluation));
  ordered_json& visited = json["visited"] = ordered_json::array();
  for (const VisitedPoint& point : solution.visited) {
    visited.push_back({{"eta1", point.eta1},
                       {"eta2", point.eta2},
                       {"cost", to_json(point.cost)},
                       {"optimal", point.optimal},
                       {"gap", to_json(point.gap)}});
    if (timings == Timings::include) visited.back()["seconds"] = point.seconds;
  }
  return json;
}

void write_plan(const std::filesystem::path& file, const Instance& instance, const Evaluation& evaluation) {
  write_file(file, json_text(to_json(instance, evaluation)));
}

void write_plan(const std::filesystem::path& file, const Instance& instance, const Solution& solution) {
  write_file(file, json_text(to_json(instance, solution, Timings::omit)));
}

}  // namespace milkrun
