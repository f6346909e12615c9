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

nlohmann::ordered_json to_json(const Cost& cost);
nlohmann::ordered_json to_json(const std::vector<Problem>& problems);
/// Null for an absent number.
nlohmann::ordered_json to_json(const std::optional<double>& number);

/// A priced plan. It reads back as a plan file.
nlohmann::ordered_json to_json(const Instance& instance, const Evaluation& evaluation);

/// Files omit timings, so that the same seed gives the same bytes.
enum class Timings { omit, include };
/// The priced plan, and how it was found.
nlohmann::ordered_json to_json(const Instance& instance, const Solution& solution,
                               Timings timings = Timings::include);

/// A simulation, beside what the model predicts.
nlohmann::ordered_json to_json(const Instance& instance, const Evaluation& predicted,
                               const Simulation& simulation);

}  // namespace milkrun
