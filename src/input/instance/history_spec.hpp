#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "input/instance/context.hpp"

namespace milkrun::input {

enum class HistoryOf { supply, demand };

/// An instance's request to estimate a supply or demand from a file.
struct HistorySpec {
  HistoryOf subject;
  std::optional<std::filesystem::path> file;  ///< Empty if the request has errors.
  HistoryOptions options;
  FitOptions fit;
  std::optional<Place> forecasts = {};  ///< Where they were asked for, if they were.
};

/// Whether an object is such a request, be its "history" key misspelt or missing.
bool names_history(const Field& field);

std::optional<Day> read_day(const Field& field);

/// The keys of `keys::history()`, but for the file.
HistoryOptions read_history_options(const Field& field);

/// A typed "seasons". Empty if there is none, or after recording an error.
std::vector<double> read_monthly_factors(const Field& field);

/// The keys of the model.
FitOptions read_fit_options(const Field& field, const InstanceData& cycle);

HistorySpec read_history_spec(const Field& field, HistoryOf subject, Context& context);

/// The fitted model by period, or a constant 0 after recording an error. The series is the one named
/// after the `site`, unless the request names another or, with `or_only`, the file has just one.
Supply fit_history(const HistorySpec& spec, const std::string& site, bool or_only, Context& context);

}  // namespace milkrun::input
