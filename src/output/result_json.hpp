#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string_view>
#include <vector>

#include "milkrun/errors.hpp"
#include "milkrun/evaluate.hpp"
#include "milkrun/simulate.hpp"
#include "milkrun/solve.hpp"

// Results as the JSON of docs/results.md. Periods, routes and regimes count from 1 there.
namespace milkrun {

/// The version of the result files that this release writes.
inline constexpr int result_format_version = 1;

/// As in JSON: "time_limit", "vehicle_capacity".
std::string_view outcome_name(Outcome outcome);
std::string_view constraint_name(Constraint constraint);

/// The other way round. `name_of` throws past the last enumerator.
template <class Enum>
Enum enumerator_named(std::string_view name, std::string_view (*name_of)(Enum)) {
  int index = 0;
  while (name_of(static_cast<Enum>(index)) != name) ++index;
  return static_cast<Enum>(index);
}

/// The route as a plan file holds it.
nlohmann::ordered_json route_decisions_json(const InstanceData& data, const Route& route);
nlohmann::ordered_json cost_json(const InstanceData& data, const Cost& cost);
Cost cost_from_json(const nlohmann::ordered_json& json);
nlohmann::ordered_json to_json(const std::vector<Problem>& problems);
/// Null for an absent number.
nlohmann::ordered_json to_json(const std::optional<double>& number);

/// Only the `violations` and the `routes` of a priced plan, which need no purchasing.
nlohmann::ordered_json routes_json(const InstanceData& data, const Evaluation& evaluation);
/// A priced plan. It reads back as a plan file.
nlohmann::ordered_json to_json(const Instance& instance, const Evaluation& evaluation);

/// Files omit timings, so that the same seed gives the same bytes.
enum class Timings { omit, include };
/// The priced plan, and how it was found.
nlohmann::ordered_json to_json(const Instance& instance, const Solution& solution,
                               Timings timings = Timings::include);

/// What that wrote with its timings, for the plan of `evaluation`.
Solution solution_from_json(const nlohmann::ordered_json& json, Evaluation evaluation);

nlohmann::ordered_json to_json(const Estimate& estimate);
/// A simulation, beside what the model predicts.
nlohmann::ordered_json to_json(const Instance& instance, const Evaluation& predicted,
                               const Simulation& simulation);

}  // namespace milkrun
